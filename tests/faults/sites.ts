import { join } from 'node:path';
import { freePort } from '../../services/platform/processes.ts';
import { type Restartable, startPostgres, startRedis, startS3 } from '../support/servers.ts';
import { embeddedPostgres } from '../support/service.ts';
import type { Site } from './deployment.ts';
import { FaultyProxy } from './proxy.ts';
import { SmallDisk } from './small-disk.ts';
import { viewOfBucket, viewOfFolder } from './stores.ts';

export interface ProductionSite extends Site {
  readonly postgres: Restartable;
  readonly redis: Restartable;
  /** What stands between pipefit and the two. */
  readonly toPostgres: FaultyProxy;
  readonly toStore: FaultyProxy;
}

/** Two APIs and two workers on Postgres, Redis and S3. */
export async function productionSite(): Promise<ProductionSite> {
  const disk = new SmallDisk(96);
  const servers = await Promise.all([startPostgres(), startRedis(), startS3('store')]);
  const [postgres, redis, s3] = servers;
  const [toPostgres, toStore] = [await proxyTo(postgres.port), await proxyTo(s3.port)];
  const direct = postgres.environment.PIPEFIT_DATABASE_URL;
  return {
    roles: { 'api-1': 'api', 'api-2': 'api', 'worker-1': 'worker', 'worker-2': 'worker' },
    environment: {
      ...redis.environment,
      ...s3.environment,
      PIPEFIT_DATABASE_URL: direct.replace(`:${postgres.port}`, `:${toPostgres.port}`),
      AWS_ENDPOINT_URL: `http://127.0.0.1:${toStore.port}`,
    },
    store: viewOfBucket(s3.environment.AWS_ENDPOINT_URL, 'store', 'pipefit/'),
    databaseUrl: () => direct,
    disk,
    postgres,
    redis,
    toPostgres,
    toStore,
    async close() {
      for (const proxy of [toPostgres, toStore]) proxy.refuse();
      await Promise.all(servers.map((server) => server.stop()));
      disk.remove();
    },
  };
}

export interface EmbeddedSite extends Site {
  postgresPid(): number;
}

/** `pipefit start` with no settings. */
export async function embeddedSite(): Promise<EmbeddedSite> {
  const disk = new SmallDisk(192);
  const dataDir = join(disk.folder, 'service');
  return {
    roles: { service: 'start' },
    environment: {},
    store: viewOfFolder(join(dataDir, 'objects')),
    databaseUrl: () => embeddedPostgres(dataDir).url,
    postgresPid: () => embeddedPostgres(dataDir).pid,
    disk,
    close: async () => disk.remove(),
  };
}

async function proxyTo(port: number): Promise<FaultyProxy> {
  const proxy = new FaultyProxy(await freePort(), port);
  await proxy.mend();
  return proxy;
}
