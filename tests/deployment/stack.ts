import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../../services/platform/processes.ts';
import type { ComposeServices } from './compose.ts';
import { Container } from './container.ts';
import type { Image } from './image.ts';
import { stockImage } from './stock-images.ts';

/** Compose's services as local processes. Only their named volumes outlast a stop. */
export class Stack {
  readonly #services: ComposeServices;
  readonly #built: Image;
  readonly #folder: string;
  readonly #network = new Map<string, number>();
  readonly #containers = new Map<string, Container[]>();
  readonly #starts = new Map<string, Promise<void>>();

  constructor(services: ComposeServices, built: Image, folder: string) {
    mkdirSync(folder, { recursive: true });
    this.#services = services;
    this.#built = built;
    this.#folder = folder;
  }

  containers(name: string): Container[] {
    return this.#containers.get(name) ?? [];
  }

  /** Starts each service once those that it depends on are healthy. */
  async up(names = Object.keys(this.#services)): Promise<void> {
    for (const name of names) this.#starts.set(name, this.#starts.get(name) ?? this.#start(name));
    await Promise.all(names.map((name) => this.#starts.get(name)));
  }

  /** Stops the services that depend on others first. */
  async stop(names = Object.keys(this.#services)): Promise<void> {
    // After a failure, other services may still be starting.
    await Promise.allSettled(this.#starts.values());
    for (const isDependent of [true, false]) {
      const wave = names.filter((name) => Boolean(this.#services[name].depends_on) === isDependent);
      await Promise.all(wave.flatMap((name) => this.containers(name).map((one) => one.stop())));
    }
    for (const name of names) this.#starts.delete(name);
  }

  /** A container of the service that has not been started. */
  async create(name: string): Promise<Container> {
    const {
      image: tag,
      command,
      environment,
      healthcheck,
      volumes = [],
      deploy,
    } = this.#services[name];
    const image = tag ? stockImage(tag, join(this.#folder, randomUUID())) : this.#built;
    const address = `${name}:${image.port}`;
    // A service keeps its address from one start to the next, unless it has replicas.
    const port = (deploy?.replicas ? undefined : this.#network.get(address)) ?? (await freePort());
    this.#network.set(address, port);
    const [form, ...check] = healthcheck?.test ?? [];
    const spec = {
      image,
      port,
      command: command ?? undefined,
      environment,
      healthcheck: { CMD: check, 'CMD-SHELL': ['sh', '-c', ...check] }[form],
      mounts: Object.fromEntries(
        volumes.map(({ source, target }) => [target, join(this.#folder, source)]),
      ),
      network: this.#network,
    };
    return new Container(spec, this.#folder);
  }

  async #start(name: string): Promise<void> {
    const { deploy, depends_on = {} } = this.#services[name];
    await this.up(Object.keys(depends_on));
    const replicas = await Promise.all(
      Array.from({ length: deploy?.replicas ?? 1 }, () => this.create(name)),
    );
    this.#containers.set(name, replicas);
    const isOneOff = Object.values(this.#services).some(
      (other) => other.depends_on?.[name]?.condition === 'service_completed_successfully',
    );
    await Promise.all(
      replicas.map((one) =>
        one.start().then(() => (isOneOff ? one.untilDone() : one.untilHealthy())),
      ),
    );
  }
}
