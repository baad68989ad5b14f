import { existsSync } from 'node:fs';
import { freePort } from '../../services/platform/processes.ts';
import type { Container } from './container.ts';
import type { Image, Overrides } from './image.ts';
import { provide, requireVersion } from './programs.ts';

/* What the published images' own Dockerfiles and entry scripts do, as far as the Compose file needs. */

interface Imitation extends Partial<Image> {
  readonly prepare: Image['prepare'];
  /** The server first. */
  readonly programs: readonly string[];
  readonly askVersion?: string;
}

/** Each image has an account of its own. initdb needs one that this machine knows. */
const NOBODY = '65534';

const IMITATIONS: Readonly<Record<string, Imitation>> = {
  postgres: {
    programs: ['postgres', 'initdb', 'pg_isready', 'pg_dump', 'pg_restore'],
    port: 5432,
    environment: { PGDATA: '/var/lib/postgresql/18/docker' },
    volumes: ['/var/lib/postgresql'],
    stopSignal: 'SIGINT',
    prepare: preparePostgres,
  },
  redis: {
    programs: ['redis-server', 'redis-cli'],
    port: 6379,
    workdir: '/data',
    volumes: ['/data'],
    prepare: async ({ port }) => ({ arguments: ['--bind', '127.0.0.1', '--port', `${port}`] }),
  },
  'chrislusf/seaweedfs': {
    programs: ['weed', 'wget', 'tar'],
    askVersion: 'version',
    port: 8333,
    workdir: '/data',
    volumes: ['/data'],
    entrypoint: ['weed', '-logtostderr=true'],
    prepare: prepareSeaweed,
  },
};

export function stockImage(tag: string, root: string): Image {
  const imitation = IMITATIONS[tag.split(':')[0]];
  if (!imitation) throw new Error(`The replay has nothing that stands in for ${tag}`);
  requireVersion(tag, imitation.programs[0], imitation.askVersion);
  provide(root, [...imitation.programs, 'sh']);
  return {
    root,
    environment: {},
    user: NOBODY,
    workdir: '/tmp',
    entrypoint: [],
    command: [],
    volumes: [],
    ...imitation,
  };
}

async function preparePostgres(container: Container): Promise<Overrides> {
  const { PGDATA, POSTGRES_USER, POSTGRES_PASSWORD, POSTGRES_DB, TMPDIR } = container.environment;
  if (!existsSync(PGDATA)) {
    const access = ['--auth-local=trust', '--auth-host=scram-sha-256'];
    await container.exec(['initdb', '-U', POSTGRES_USER, '-E', 'UTF8', '--no-sync', ...access]);
    const setUp = `alter role ${POSTGRES_USER} password '${POSTGRES_PASSWORD}'\ncreate database ${POSTGRES_DB}\n`;
    await container.exec(['postgres', '--single', '-c', 'exit_on_error=on', 'postgres'], setUp);
  }
  return {
    arguments: ['-h', '127.0.0.1', '-k', TMPDIR],
    environment: { PGHOST: TMPDIR, PGPORT: `${container.port}` },
  };
}

async function prepareSeaweed({ port, environment: { TMPDIR } }: Container): Promise<Overrides> {
  const flags = [
    '-ip.bind=127.0.0.1',
    '-s3.ip.bind=127.0.0.1',
    `-s3.port=${port}`,
    `-s3.port.grpc=${await freePort()}`,
  ];
  for (const part of ['master', 'volume', 'filer']) {
    flags.push(`-${part}.port=${await freePort()}`, `-${part}.port.grpc=${await freePort()}`);
  }
  return {
    arguments: [
      ...flags,
      ...['filer', 's3'].map((part) => `-${part}.localSocket=${TMPDIR}/${part}.sock`),
    ],
  };
}
