import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { isFinished, type Job } from '../../services/domain/jobs/job.ts';
import { CUSTOMER, churnCsv } from '../support/churn.ts';
import type { Http, Reply } from '../support/http.ts';
import { append, contentOf, type Order, TRAININGS, upload } from './orders.ts';

const BETWEEN_JOBS_MS = 1000;
const BETWEEN_TRIES_MS = 250;
const BETWEEN_PREDICTIONS_MS = 50;
const BETWEEN_PAGES_MS = 2000;

type Model = keyof typeof TRAININGS;

/**
 * Clients that behave as the docs advise: after a 503, or the loss of an API, they send the request
 * again with the same Idempotency-Key. Each has one request under way at a time.
 */
export class Load {
  /** By job id. */
  readonly accepted = new Map<string, Order>();
  /** Whatever a running API did other than succeed or answer 503. */
  readonly surprises: string[] = [];
  readonly predictions = { answered: 0, failed: 0 };
  /** How long each 503 took, in milliseconds. */
  readonly refusals: number[] = [];
  /** The jobs that have been asked for and have not ended. */
  readonly underWay = new Set<Promise<Job>>();
  readonly #apis: ReadonlyMap<string, Http>;
  readonly #expected: Partial<Record<Model, unknown>> = {};
  #clients: Promise<void>[] = [];
  #isRunning = true;
  #turn = 0;

  constructor(apis: ReadonlyMap<string, Http>) {
    this.#apis = apis;
  }

  /** Makes a first version of each thing while nothing is wrong, then keeps the clients going. */
  async start(): Promise<void> {
    const customers = { path: '/v1/datasets?name=customers', body: churnCsv() };
    await Promise.all([this.#baseline(customers), this.run(upload('events', 'first'))]);
    for (const model of ['churn', 'tuned'] as const)
      this.#expected[model] = await this.#baseline(this.training(model));
    for (const http of this.#apis.values()) await this.#predict(http);
    this.#clients = [
      this.#repeat(BETWEEN_JOBS_MS, (n) => this.run(upload('events', `upload-${n}`))),
      this.#repeat(BETWEEN_JOBS_MS, (n) => this.run(append(n))),
      this.#repeat(BETWEEN_JOBS_MS, () => this.run(this.training('churn'))),
      this.#repeat(BETWEEN_JOBS_MS, () => this.run(this.training('tuned'))),
      this.#repeat(BETWEEN_PAGES_MS, () =>
        this.#succeed((http) => http.get('/v1/datasets/events/rows')),
      ),
      this.#repeat(BETWEEN_PREDICTIONS_MS, () => this.#predict(this.#next())),
    ];
  }

  /** Resolves once the jobs under way have ended. */
  async stop(): Promise<void> {
    this.#isRunning = false;
    await Promise.all(this.#clients);
  }

  training(model: Model): Order {
    return { path: '/v1/trainings', body: TRAININGS[model], content: this.#expected[model] };
  }

  /** Asks for a job until it is accepted, and follows it to its end. */
  run(order: Order, key: string = randomUUID()): Promise<Job> {
    const ended = this.#follow(order, key).finally(() => this.underWay.delete(ended));
    this.underWay.add(ended);
    return ended;
  }

  /** One request to the next API. Undefined if no answer came. */
  async ask(send: (http: Http) => Promise<Reply>): Promise<Reply | undefined> {
    const started = performance.now();
    const reply = await this.#reach(this.#next(), send);
    if (reply?.status === 503) this.refusals.push(performance.now() - started);
    else if (reply && reply.status >= 300) this.surprises.push(reply.text);
    return reply;
  }

  async #follow(order: Order, key: string): Promise<Job> {
    const headers = { 'idempotency-key': key };
    let job: Job = await this.#succeed((http) => http.post(order.path, order.body, headers));
    this.accepted.set(job.id, order);
    while (!isFinished(job)) {
      await sleep(BETWEEN_TRIES_MS);
      job = await this.#succeed((http) => http.get(`/v1/jobs/${job.id}`));
    }
    return job;
  }

  async #baseline(order: Order): Promise<unknown> {
    const { id, result, error } = await this.run(order);
    if (!result) throw new Error(error?.detail);
    const content = await contentOf(this.#next() as Http, result as Record<string, string>);
    this.accepted.set(id, { ...order, content });
    return content;
  }

  async #succeed(send: (http: Http) => Promise<Reply>): Promise<Reply['body']> {
    for (;;) {
      const reply = await this.ask(send);
      if (reply && reply.status < 300) return reply.body;
      await sleep(BETWEEN_TRIES_MS);
    }
  }

  /** A prediction is never tried again, and a 503 is a failure too. */
  async #predict(http: Http | undefined): Promise<void> {
    const reply = await this.#reach(http, (api) => api.post('/v1/models/churn/predict', CUSTOMER));
    if (reply && isDeepStrictEqual(reply.body, this.#expected.churn)) this.predictions.answered++;
    else if (reply || this.#takesTraffic(http)) this.predictions.failed++;
  }

  async #reach(
    http: Http | undefined,
    send: (http: Http) => Promise<Reply>,
  ): Promise<Reply | undefined> {
    try {
      return http && (await send(http));
    } catch (error) {
      if (this.#takesTraffic(http)) this.surprises.push(`${error}: ${(error as Error).cause}`);
      return undefined;
    }
  }

  #takesTraffic(http: Http | undefined): boolean {
    return [...this.#apis.values()].some((api) => api === http);
  }

  #next(): Http | undefined {
    return [...this.#apis.values()][this.#turn++ % this.#apis.size];
  }

  async #repeat(pauseMs: number, work: (n: number) => Promise<unknown>): Promise<void> {
    for (let n = 0; this.#isRunning; n++) {
      await work(n);
      await sleep(pauseMs);
    }
  }
}
