import { totalmem } from 'node:os';

/* Each limit that a setting can change. The settings, the refusals and the docs derive from this. */

export const MB = 2 ** 20;

/** The machine's memory, or its container's share. */
export const MEMORY_MB = Math.floor(
  Math.min(totalmem(), process.constrainedMemory() || Infinity) / MB,
);

export interface LimitDeclaration {
  readonly setting: `PIPEFIT_${string}`;
  /** `MB`, `s`, or a noun in the singular. */
  readonly unit: string;
  readonly standard: number;
  /** For the docs, where the default depends on the machine. */
  readonly standardInWords?: string;
  readonly range: readonly [least: number, most?: number];
  readonly bounds: string;
  /** The `code` of each problem that a caller may get. */
  readonly refusals: readonly string[];
}

/** About 23 days. A timer cannot be set for much longer. */
const LONGEST_TIMER_SECONDS = 2_000_000;

export const LIMITS = {
  upload: {
    setting: 'PIPEFIT_MAX_UPLOAD_MB',
    unit: 'MB',
    standard: 20_480,
    range: [1],
    bounds: 'an upload, a fetch from a URL, or the result of a saved query',
    refusals: ['too-large', 'too-costly'],
  },
  unpacked: {
    setting: 'PIPEFIT_MAX_UNPACKED_MB',
    unit: 'MB',
    standard: 204_800,
    range: [1],
    bounds: "what a table's gzip, zip and xlsx files unpack to",
    refusals: ['too-large'],
  },
  unpackRatio: {
    setting: 'PIPEFIT_MAX_UNPACK_RATIO',
    unit: 'time',
    standard: 100,
    range: [1],
    bounds: 'how much they grow, once they have unpacked to 1 GB',
    refusals: ['too-large'],
  },
  columns: {
    setting: 'PIPEFIT_MAX_COLUMNS',
    unit: 'column',
    standard: 10_000,
    range: [1, 100_000],
    bounds: 'a table from a file, a saved query or an append. A vector is one column',
    refusals: ['too-large'],
  },
  body: {
    setting: 'PIPEFIT_MAX_BODY_MB',
    unit: 'MB',
    standard: 64,
    // V8's longest string has just under 512 MB.
    range: [1, 500],
    bounds: 'the body of a prediction once unpacked, and any JSON request',
    refusals: ['too-large'],
  },
  predictRows: {
    setting: 'PIPEFIT_MAX_PREDICT_ROWS',
    unit: 'row',
    standard: 1_000_000,
    range: [1],
    bounds: 'one request for predictions',
    refusals: ['too-large'],
  },
  jsonDepth: {
    setting: 'PIPEFIT_MAX_JSON_DEPTH',
    unit: 'level',
    standard: 100,
    range: [8, 1000],
    bounds: 'nested arrays and objects in a request, or in a row of a JSON file',
    refusals: ['unreadable-request', 'unreadable-file'],
  },
  formulaDepth: {
    setting: 'PIPEFIT_MAX_FORMULA_DEPTH',
    unit: 'level',
    standard: 32,
    range: [1, 250],
    bounds: "nested parentheses in `RFormula`'s formula",
    refusals: ['invalid-request'],
  },
  sqlDepth: {
    setting: 'PIPEFIT_MAX_SQL_DEPTH',
    unit: 'level',
    standard: 100,
    range: [1, 200],
    bounds: 'nested brackets in a query. In `SQLTransformer`, also `CASE`, `NOT` and signs',
    refusals: ['invalid-query', 'invalid-request'],
  },
  stages: {
    setting: 'PIPEFIT_MAX_STAGES',
    unit: 'stage',
    standard: 1000,
    range: [1, 5000],
    bounds: 'a pipeline that is saved, trained or imported',
    refusals: ['invalid-request'],
  },
  gridSize: {
    setting: 'PIPEFIT_MAX_GRID_SIZE',
    unit: 'setting',
    standard: 1000,
    range: [1, 100_000],
    bounds: "the combinations of a grid's values",
    refusals: ['invalid-request'],
  },
  vectorWidth: {
    setting: 'PIPEFIT_MAX_VECTOR_WIDTH',
    unit: 'position',
    standard: 20_000_000,
    range: [1, 100_000_000],
    bounds:
      'a vector that is made by hashing, one-hot coding, products, a formula or assembling, or that an imported model takes',
    refusals: ['invalid-request'],
  },
  products: {
    setting: 'PIPEFIT_MAX_PRODUCTS',
    unit: 'product',
    standard: 2 ** 20,
    range: [1, 2 ** 22],
    bounds: "what a `PolynomialExpansion`, an `Interaction` or a formula's interactions make",
    refusals: ['invalid-request'],
  },
  treeDepth: {
    setting: 'PIPEFIT_MAX_TREE_DEPTH',
    unit: 'level',
    standard: 30,
    // From the default of `maxDepth` to the most that Spark takes.
    range: [5, 30],
    bounds: '`maxDepth` of a tree, a forest or boosted trees',
    refusals: ['invalid-request'],
  },
  querySeconds: {
    setting: 'PIPEFIT_QUERY_SECONDS',
    unit: 's',
    standard: 30,
    range: [1, 3600],
    bounds: "the time of a query's preview. [A saved query](../data.md#sql) has longer",
    refusals: ['too-costly'],
  },
  jobSeconds: {
    setting: 'PIPEFIT_MAX_JOB_SECONDS',
    unit: 's',
    standard: 86_400,
    range: [1, LONGEST_TIMER_SECONDS],
    bounds: 'the time that a job runs, or one part of a shared search',
    refusals: ['too-costly'],
  },
  sparkJobSeconds: {
    setting: 'PIPEFIT_MAX_SPARK_JOB_SECONDS',
    unit: 's',
    standard: 604_800,
    range: [1, LONGEST_TIMER_SECONDS],
    bounds: 'the time of a training on Spark, which has the longer of the two',
    refusals: ['too-costly'],
  },
  jobRss: {
    setting: 'PIPEFIT_MAX_JOB_RSS_MB',
    unit: 'MB',
    standard: Math.floor(0.9 * MEMORY_MB),
    standardInWords: '90% of memory',
    range: [256],
    bounds: "the resident memory of a job's process",
    refusals: ['too-costly'],
  },
  queuedJobs: {
    setting: 'PIPEFIT_MAX_QUEUED_JOBS',
    unit: 'job',
    standard: 10_000,
    range: [1],
    bounds: 'the jobs that wait for a worker',
    refusals: ['queue-full'],
  },
  requestRate: {
    setting: 'PIPEFIT_MAX_REQUESTS_PER_MINUTE',
    unit: 'request',
    standard: 15_000_000,
    range: [1],
    bounds: 'what one key sends to one API process in a minute',
    refusals: ['rate-limited'],
  },
} as const satisfies Record<string, LimitDeclaration>;

export type LimitName = keyof typeof LIMITS;
export type LimitSetting = (typeof LIMITS)[LimitName]['setting'];

export interface Limit {
  /** In bytes, where the setting is in MB. */
  readonly most: number;
  /** For a refusal: "the limit of 64 MB (PIPEFIT_MAX_BODY_MB)". */
  readonly wording: string;
}

export type Limits = Readonly<Record<LimitName, Limit>>;

export function inUnits(value: number, unit: string): string {
  const isPlural = value !== 1 && unit !== 'MB' && unit !== 's';
  return `${value.toLocaleString('en-US')} ${unit}${isPlural ? 's' : ''}`;
}

/** The limits under the settings that are given, and the defaults for the others. */
export function limitsFrom(given: Partial<Record<LimitSetting, number>> = {}): Limits {
  const entries = Object.entries(LIMITS).map(([name, { setting, unit, standard }]) => {
    const value = given[setting] ?? standard;
    const wording = `the limit of ${inUnits(value, unit)} (${setting})`;
    return [name, { most: unit === 'MB' ? value * MB : value, wording }];
  });
  return Object.fromEntries(entries);
}
