import { type ChildProcess, fork, spawn } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../../services/platform/processes.ts';
import type { Bench, Suite } from '../bench.ts';
import { atLeast, atMost, duration, figure, median, quantile } from '../comparison.ts';
import { latencies, type Target, throughput, untilServing } from '../load.ts';
import { callPython, peerTool } from '../python.ts';
import { FITS, PASSENGER, requestFor, titanic, titanicPipelines } from '../workloads.ts';

const ROUND_SECONDS = 2;
const ROUNDS_A_RUN = 3;
const STEADY_SECONDS = 8;
const STEADY_RATE = 1000;

interface Rival extends Target {
  readonly name: string;
  readonly target: number;
  readonly server: ChildProcess;
}

async function predictRoute(bench: Bench): Promise<Target> {
  await titanic(bench);
  await bench.train(titanicPipelines().LogisticRegression);
  return {
    url: `${bench.service.http.url}/v1/models/titanic/predict`,
    body: JSON.stringify(PASSENGER),
  };
}

async function emptyFastify(): Promise<Rival> {
  const port = await freePort();
  const server = fork(new URL('../empty-server.ts', import.meta.url), [`${port}`]);
  const target = { url: `http://127.0.0.1:${port}/`, body: JSON.stringify(PASSENGER) };
  return { name: 'an empty Fastify route', target: 0.8, server, ...target };
}

async function mlserver(bench: Bench): Promise<Rival> {
  const folder = join(bench.service.dataDir, 'mlserver');
  mkdirSync(folder);
  const ports = [await freePort(), await freePort(), await freePort()];
  await callPython('row_servers', 'prepare_mlserver', {
    train: (await titanic(bench)).path,
    folder,
    ports,
  });
  const server = spawn(peerTool('mlserver'), ['start', '.'], { cwd: folder, stdio: 'ignore' });
  const inputs = Object.entries(PASSENGER).map(([name, value]) => ({
    name,
    shape: [1],
    data: [value],
    ...(typeof value === 'string'
      ? { datatype: 'BYTES', parameters: { content_type: 'str' } }
      : { datatype: 'FP32' }),
  }));
  const body = JSON.stringify({
    parameters: { content_type: 'pd' },
    inputs,
    outputs: [{ name: 'predict_proba' }],
  });
  return {
    name: 'MLServer',
    target: 10,
    server,
    url: `http://127.0.0.1:${ports[0]}/v2/models/titanic/infer`,
    body,
  };
}

/** The two sides take turns, so that a change in the machine's speed falls on both. */
export const throughputSuite: Suite = async function* (bench) {
  const route = await predictRoute(bench);
  const rateOf = (target: Target): Promise<number> =>
    throughput(target, ROUND_SECONDS, bench.service.dataDir);
  for (const start of [emptyFastify, mlserver]) {
    const rival = await start(bench);
    try {
      await untilServing(rival);
      const rounds: number[][] = [];
      while (rounds.length <= ROUNDS_A_RUN * bench.options.runs)
        rounds.push([await rateOf(route), await rateOf(rival)]);
      const [ours, theirs] = [0, 1].map((side) =>
        median(rounds.slice(1).map((round) => round[side])),
      );
      yield {
        work: 'One row over HTTP, 32 connections',
        ours: `${figure(ours)}/s`,
        peer: rival.name,
        theirs: `${figure(theirs)}/s`,
        ...atLeast(ours / theirs, rival.target),
        note: 'with a key, and metrics on',
      };
    } finally {
      rival.server.kill();
    }
  }
};

export const latencySuite: Suite = async function* (bench) {
  const { http } = bench.service;
  const route = await predictRoute(bench);
  const fit = FITS['large-gbt'];
  const endless = { ...fit, stage: { ...fit.stage, maxIter: 5000 } };
  const request = requestFor(endless, await bench.data('dense', bench.options.rows));
  const measure = (): Promise<number[]> => latencies(route, STEADY_RATE, STEADY_SECONDS);

  await measure();
  const idle = await measure();
  const { id } = (await http.post('/v1/trainings?wait=2', request)).body;
  const busy = await measure();
  if ((await http.post(`/v1/jobs/${id}/cancel`)).status !== 200)
    throw new Error('The training ended too soon');
  yield {
    work: 'Median latency at 1,000 rows a second, during a training',
    ours: duration(median(busy)),
    peer: 'no training',
    theirs: duration(median(idle)),
    ...atMost(median(busy) / median(idle), 2),
    note: `p99 ${duration(quantile(busy, 0.99))} and ${duration(quantile(idle, 0.99))}`,
  };
};
