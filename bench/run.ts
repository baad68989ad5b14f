// Runs pipefit beside its peers, and prints a Markdown table: `npm run bench -- --help`.
import { readFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { Argument, Command } from 'commander';
import { Bench, type Options, type Suite } from './bench.ts';
import { TABLE_HEAD, tableLine } from './comparison.ts';
import { fitSuite, searchSuite } from './suites/fits.ts';
import { graphSuite } from './suites/graph.ts';
import { latencySuite, throughputSuite } from './suites/http.ts';
import { batchSuite, oneRowSuite } from './suites/in-process.ts';
import { ingestScaleSuite, ingestSuite } from './suites/ingest.ts';
import { kMeansSuite } from './suites/k-means.ts';
import { alsSuite } from './suites/recommendation.ts';
import { memorySuite, scaleSuite } from './suites/scale.ts';
import { FITS } from './workloads.ts';

const SUITES: Record<string, Suite> = {
  ...Object.fromEntries(Object.entries(FITS).map(([name, fit]) => [name, fitSuite(fit)])),
  als: alsSuite,
  'k-means': kMeansSuite,
  search: searchSuite,
  'one-row': oneRowSuite,
  http: throughputSuite,
  latency: latencySuite,
  batch: batchSuite,
  memory: memorySuite,
  scale: scaleSuite,
  graph: graphSuite,
  ingest: ingestSuite,
  'ingest-scale': ingestScaleSuite,
};

const command = new Command('npm run bench --')
  .addArgument(new Argument('[suites...]', 'by default, all').choices(Object.keys(SUITES)))
  .option('--rows <count>', 'rows of dense data, a multiple of 50', Number, 1_000_000)
  .option('--runs <count>', 'timed runs to take the median of', Number, 3)
  .option('--no-spark', 'leave out Spark, which takes most of the time')
  .parse();

const peers = readFileSync(new URL('requirements.txt', import.meta.url), 'utf8')
  .trim()
  .split('\n');
const bench = new Bench(command.opts<Options>());
console.log(
  `${bench.threads} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`,
);
console.log(`Node ${process.versions.node}, ${peers.join(', ')}\n\n${TABLE_HEAD}`);

try {
  await bench.service.start();
  for (const name of command.args.length > 0 ? command.args : Object.keys(SUITES)) {
    for await (const line of SUITES[name](bench)) console.log(tableLine(line));
  }
} finally {
  await bench.service.remove();
}
