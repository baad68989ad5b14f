import { createReadStream, existsSync, mkdirSync, renameSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { readModelFile } from '../engine/formats/model-file.ts';
import type { Model } from '../engine/pipeline/model.ts';
import { Service } from '../tests/support/service.ts';
import { type Comparison, median, type Timed } from './comparison.ts';
import { callPython } from './python.ts';

export interface Options {
  readonly rows: number;
  readonly runs: number;
  readonly spark: boolean;
}

export type Suite = (bench: Bench) => AsyncIterable<Comparison>;

export interface Data {
  /** The dataset's name in the service. */
  readonly name: string;
  readonly path: string;
}

export interface TimedTraining extends Timed {
  /** From the request to the live model. `seconds` is the fit alone. */
  readonly wallSeconds: number;
}

export const KEY = 'benchmark-key';

const CACHE = fileURLToPath(new URL('.cache/', import.meta.url));

/** A running service, and the data that the suites share. */
export class Bench {
  readonly service = new Service({ PIPEFIT_ADMIN_KEY: KEY });
  readonly threads = availableParallelism();
  readonly options: Options;
  readonly #uploaded = new Set<string>();

  constructor(options: Options) {
    this.options = options;
  }

  /** Generated rows, as a file for the peers and as a dataset. */
  async data(kind: 'dense' | 'sparse' | 'ratings', rows: number, seed = 1): Promise<Data> {
    const name = `${kind}-${rows}-${seed}`;
    const path = `${CACHE}${name}.${kind === 'sparse' ? 'libsvm' : 'parquet'}`;
    if (!existsSync(path)) {
      mkdirSync(CACHE, { recursive: true });
      await callPython('generate', kind, { path: `${path}.part`, rows, seed });
      renameSync(`${path}.part`, path);
    }
    return this.upload({ name, path });
  }

  async upload(data: Data): Promise<Data> {
    if (this.#uploaded.has(data.name)) return data;
    const body = { method: 'POST', body: createReadStream(data.path), duplex: 'half' } as const;
    await this.#fetch(`/v1/datasets?name=${data.name}&wait=600`, body);
    this.#uploaded.add(data.name);
    return data;
  }

  /** Runs a job that may take minutes, and returns its result. */
  async job(path: string, request: object): Promise<Record<string, number>> {
    const { http } = this.service;
    let job = (await http.post(path, request)).body;
    while (job.state === 'queued' || job.state === 'running') {
      job = (await http.get(`/v1/jobs/${job.id}?wait=100`)).body;
    }
    if (job.state !== 'succeeded') throw new Error(`${path}: ${JSON.stringify(job)}`);
    return job.result;
  }

  /** Trains once, and makes the result live. */
  async train(request: object): Promise<TimedTraining> {
    const started = performance.now();
    const { timings, metrics } = await this.service.http.train({ ...request, promote: 'always' });
    const { areaUnderROC, r2 } = metrics.test ?? metrics.train;
    const wallSeconds = (performance.now() - started) / 1000;
    return { seconds: timings.fitMs / 1000, wallSeconds, quality: areaUnderROC ?? r2 };
  }

  /** The medians of several trainings, after one to warm up. */
  async timeTraining(request: object): Promise<TimedTraining> {
    const { quality } = await this.train(request);
    const runs: TimedTraining[] = [];
    while (runs.length < this.options.runs) runs.push(await this.train(request));
    const middle = (key: keyof TimedTraining): number => median(runs.map((run) => run[key]));
    return { seconds: middle('seconds'), wallSeconds: middle('wallSeconds'), quality };
  }

  async model(name: string): Promise<Model> {
    const response = await this.#fetch(`/v1/models/${name}/export?format=pipefit`);
    return readModelFile(new Uint8Array(await response.arrayBuffer()));
  }

  /** Calls a peer's function, with the thread count and the number of runs. */
  peer(module: string, name: string, args: object): Promise<Timed> {
    return callPython(module, name, { ...args, threads: this.threads, runs: this.options.runs });
  }

  async #fetch(path: string, init: object = {}): Promise<Response> {
    const headers = { authorization: `Bearer ${KEY}` };
    const response = await fetch(this.service.http.url + path, { ...init, headers });
    if (response.status !== 200) throw new Error(`${path}: ${await response.text()}`);
    return response;
  }
}

/** The median time of `work` in this process, after one run to warm up. */
export function timeHere(work: () => void, runs: number): number {
  work();
  return median(
    Array.from({ length: runs }, () => {
      const started = performance.now();
      work();
      return (performance.now() - started) / 1000;
    }),
  );
}
