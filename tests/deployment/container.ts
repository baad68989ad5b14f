import { type ChildProcess, execFile, type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdirSync, mkdtempSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { Environment } from '../support/command.ts';
import { type Image, IS_ROOT, mapPaths } from './image.ts';
import { BIN } from './programs.ts';

const START_TIMEOUT_MS = 120_000;

export interface ContainerSpec {
  readonly image: Image;
  /** The loopback port that stands for the image's own. */
  readonly port: number;
  readonly command?: readonly string[];
  readonly environment?: Environment;
  readonly healthcheck?: readonly string[];
  /** A folder of this machine for each path inside. */
  readonly mounts?: Readonly<Record<string, string>>;
  /** A loopback port for each `host:port` of its network. */
  readonly network?: ReadonlyMap<string, number>;
}

/** A local process with a container's command, settings, user and folders. It sees no others. */
export class Container {
  readonly port: number;
  readonly environment: Record<string, string>;
  output = '';
  readonly #spec: ContainerSpec;
  readonly #mounts: Record<string, string>;
  readonly #account: { uid: number; gid: number } | undefined;
  #process: ChildProcess | undefined;
  #exited: Promise<number | null> = Promise.resolve(null);

  /** Its unnamed volumes go below `folder`. */
  constructor(spec: ContainerSpec, folder: string) {
    const { image } = spec;
    this.#spec = spec;
    this.port = spec.port;
    const [uid, gid = uid] = image.user.replace('root', '0').split(':').map(Number);
    this.#account = IS_ROOT ? { uid, gid } : undefined;
    const unnamed = [...image.volumes, '/tmp'].map((path) => [
      path,
      mkdtempSync(join(folder, 'volume-')),
    ]);
    this.#mounts = { ...Object.fromEntries(unnamed), ...spec.mounts };
    for (const [path, volume] of Object.entries(this.#mounts)) this.#mount(path, volume);
    const inside = {
      PATH: BIN,
      TMPDIR: '/tmp',
      HOME: '/home',
      ...image.environment,
      ...spec.environment,
    };
    this.environment = Object.fromEntries(
      Object.entries(inside).map(([name, value]) => [name, this.localize(value)]),
    );
    this.environment.AWS_EC2_METADATA_DISABLED = 'true';
  }

  get url(): string {
    return `http://127.0.0.1:${this.port}`;
  }

  get exited(): Promise<number | null> {
    return this.#exited;
  }

  async start(): Promise<void> {
    const { image, command = image.command } = this.#spec;
    const overrides = await image.prepare(this);
    Object.assign(this.environment, overrides.environment);
    const [program, ...args] = [...image.entrypoint, ...command].map((word) => this.localize(word));
    const child = spawn(program, [...args, ...(overrides.arguments ?? [])], this.#options());
    for (const stream of [child.stdout, child.stderr])
      stream?.on('data', (text) => (this.output += text));
    await once(child, 'spawn');
    this.#process = child;
    this.#exited = once(child, 'close').then(([status]) => status);
  }

  exec(
    words: readonly string[],
    input?: string | Buffer,
  ): Promise<{ stdout: Buffer; stderr: Buffer }> {
    const [program, ...args] = words.map((word) => this.localize(word));
    const running = promisify(execFile)(program, args, {
      ...this.#options(),
      encoding: 'buffer',
      maxBuffer: Infinity,
    });
    running.child.stdin?.on('error', () => {}).end(input);
    return running;
  }

  isHealthy(): Promise<boolean> {
    const { image, healthcheck = image.healthcheck } = this.#spec;
    if (!healthcheck) throw new Error('The container has no health check');
    return this.exec(healthcheck).then(
      () => true,
      () => false,
    );
  }

  async untilHealthy(): Promise<void> {
    const deadline = Date.now() + START_TIMEOUT_MS;
    while (!(await this.isHealthy())) {
      if (this.#process?.exitCode !== null || Date.now() > deadline) {
        throw new Error(`The container did not become healthy:\n${this.output}`);
      }
      await sleep(500);
    }
  }

  async untilDone(): Promise<void> {
    if ((await this.#exited) !== 0) throw new Error(`The container failed:\n${this.output}`);
  }

  stop(): Promise<number | null> {
    this.#process?.kill(this.#spec.image.stopSignal ?? 'SIGTERM');
    return this.#exited;
  }

  /** Turns the paths and addresses of the container's world into this machine's. */
  localize(text: string): string {
    const { image, network = new Map() } = this.#spec;
    const ports = new Map([...network, [`127.0.0.1:${image.port}`, this.port]]);
    return mapPaths(text, (path) => this.#pathOf(path)).replace(
      /(?<=@|:\/\/)[\w.-]+:\d+(?![\w@])/g,
      (address) => {
        if (!ports.has(address)) throw new Error(`Nothing listens at ${address}`);
        return `127.0.0.1:${ports.get(address)}`;
      },
    );
  }

  #pathOf(path: string): string {
    const [mount] = Object.keys(this.#mounts)
      .filter((point) => `${path}/`.startsWith(`${point}/`))
      .sort((a, b) => b.length - a.length);
    return mount
      ? join(this.#mounts[mount], path.slice(mount.length))
      : join(this.#spec.image.root, path);
  }

  /** As in Docker, a volume takes the owner that its path has in the image. */
  #mount(path: string, volume: string): void {
    mkdirSync(volume, { recursive: true });
    const original = join(this.#spec.image.root, path);
    const owner = existsSync(original) ? statSync(original) : this.#account;
    if (IS_ROOT && owner) chownSync(volume, owner.uid, owner.gid);
  }

  #options(): Pick<SpawnOptions, 'uid' | 'gid' | 'cwd' | 'env'> {
    return { ...this.#account, cwd: this.#pathOf(this.#spec.image.workdir), env: this.environment };
  }
}
