import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { z } from 'zod';
import { LIMITS, type LimitSetting, limitsFrom, MB, MEMORY_MB } from './limits.ts';

const whole = (least: number, most = Number.MAX_SAFE_INTEGER): z.ZodType<number> => {
  const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
  const error = `must be a whole number, ${range}`;
  return z.coerce.number({ error }).int({ error }).min(least, { error }).max(most, { error });
};

const url = (protocol: RegExp, example: string): z.ZodURL =>
  z.url({ protocol, error: `must be a URL such as ${example}` });

const SOURCE =
  /^((https?|hdfs|s?webhdfs):\/\/[^/]|(file|hdfs):\/\/\/[^/]|s3a?:\/\/[a-z\d][\w.-]*(\/|$))/i;

/** Tables spill, and the cache is trimmed, long before the job's process reaches its limit. */
function defaultJobMemoryMb(processMb = MEMORY_MB): number {
  return Math.max(128, Math.min(2048, Math.min(processMb, MEMORY_MB) >> 2));
}

const limitSettings = Object.fromEntries(
  Object.values(LIMITS).map(({ setting, range: [least, most] }) => [
    setting,
    whole(least, most).optional(),
  ]),
) as Record<LimitSetting, z.ZodOptional<z.ZodType<number>>>;

const environmentSchema = z
  .object({
    PIPEFIT_HOST: z.string().default('127.0.0.1'),
    PIPEFIT_PORT: whole(0, 65535).default(8080),
    PIPEFIT_DATA_DIR: z.string().default('.pipefit'),
    PIPEFIT_DATABASE_URL: url(/^postgres(ql)?$/, 'postgres://user:password@host/name').optional(),
    PIPEFIT_REDIS_URL: url(/^rediss?$/, 'redis://host:6379').optional(),
    PIPEFIT_OBJECT_STORE: url(/^s3$/, 's3://bucket/prefix').optional(),
    PIPEFIT_ADMIN_KEY: z
      .string()
      .regex(/^[\x21-\x7e]+$/, 'must be printable ASCII with no space')
      .optional(),
    PIPEFIT_THREADS: whole(1, 1024).default(availableParallelism()),
    PIPEFIT_JOB_MEMORY_MB: whole(128).optional(),
    PIPEFIT_KEPT_UPDATES: whole(1).default(10),
    PIPEFIT_FAN_OUT_ROWS: whole(0).default(5_000_000),
    PIPEFIT_MODEL_CACHE_MB: whole(1).default(Math.max(64, Math.min(1024, MEMORY_MB >> 3))),
    ...limitSettings,
    PIPEFIT_SOURCES: z
      .string()
      .transform((list) => list.split(',').flatMap((prefix) => prefix.trim() || []))
      .refine(
        (prefixes) => prefixes.every((prefix) => SOURCE.test(prefix) && URL.canParse(prefix)),
        'must be URL prefixes with commas between, such as s3://bucket/raw,http://files.internal',
      )
      .default([]),
    PIPEFIT_SPARK_MASTER: z
      .string()
      .regex(
        /^(local(\[.+\])?|local-cluster\[.+\]|yarn|(spark|k8s):\/\/\S+)$/,
        'must be a Spark master, such as spark://host:7077, yarn or local[4]',
      )
      .optional(),
    PIPEFIT_SPARK_SHARED: z
      .string()
      .regex(
        /^(\/|[a-z][a-z\d]*:\/\/)[^?#]*$/,
        'must be an absolute path, or a URL such as hdfs://host:8020/tmp/pipefit',
      )
      .refine((url) => !/^[^/]*\/\/[^/]*:[^/]*@/.test(url), 'must not hold a password')
      .transform((url) => url.replace(/^s3:/, 's3a:').replace(/^\//, 'file:///'))
      .optional(),
    PIPEFIT_LOG_LEVEL: z
      .enum(
        ['debug', 'info', 'warn', 'error', 'silent'],
        'must be debug, info, warn, error or silent',
      )
      .default('info'),
  })
  .transform((env) => ({
    host: env.PIPEFIT_HOST,
    port: env.PIPEFIT_PORT,
    dataDir: resolve(env.PIPEFIT_DATA_DIR),
    databaseUrl: env.PIPEFIT_DATABASE_URL,
    redisUrl: env.PIPEFIT_REDIS_URL,
    objectStore: env.PIPEFIT_OBJECT_STORE,
    adminKey: env.PIPEFIT_ADMIN_KEY,
    threads: env.PIPEFIT_THREADS,
    jobMemoryBytes:
      (env.PIPEFIT_JOB_MEMORY_MB ?? defaultJobMemoryMb(env.PIPEFIT_MAX_JOB_RSS_MB)) * MB,
    // A fit cannot spill to disk, so by default it may use the whole machine.
    trainingMemory: {
      bytes: (env.PIPEFIT_JOB_MEMORY_MB ?? MEMORY_MB) * MB,
      isSet: env.PIPEFIT_JOB_MEMORY_MB !== undefined,
    },
    keptUpdates: env.PIPEFIT_KEPT_UPDATES,
    fanOutRows: env.PIPEFIT_FAN_OUT_ROWS,
    modelCacheBytes: env.PIPEFIT_MODEL_CACHE_MB * MB,
    limits: limitsFrom(env),
    sources: env.PIPEFIT_SOURCES,
    sparkMaster: env.PIPEFIT_SPARK_MASTER,
    sparkShared: env.PIPEFIT_SPARK_SHARED,
    logLevel: env.PIPEFIT_LOG_LEVEL,
  }));

/** Plain data, so that a worker can hand it to its children. */
export type Settings = Readonly<z.output<typeof environmentSchema>>;

/** The settings once there is a database, configured or embedded. */
export type ConnectedSettings = Settings & { readonly databaseUrl: string };

/** An empty variable counts as unset. Errors never repeat a value, which may hold a password. */
export function readSettings(environment: NodeJS.ProcessEnv): Settings {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value));
  const result = environmentSchema.safeParse(given);
  if (result.success) return result.data;
  throw new Error(
    result.error.issues.map(({ path, message }) => `${String(path[0])} ${message}.`).join(' '),
  );
}
