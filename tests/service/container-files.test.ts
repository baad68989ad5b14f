import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { readSettings } from '../../services/platform/settings.ts';
import { configAfter, isInContext, PROJECT, readStages } from '../deployment/dockerfile.ts';

/* What can be read off the files. `npm run test:deployment` runs them. */

const stages = readStages();
const image = configAfter(stages.at(-1).steps);

describe('the Dockerfile', () => {
  test('builds in stages, on one Node of an LTS line', () => {
    const majors = stages.map(({ base }) => Number(/^node:(\d+)-/.exec(base)[1]));
    expect(majors.length).toBeGreaterThan(1);
    expect(new Set(majors).size).toBe(1);
    expect(majors[0]).toBeGreaterThanOrEqual(24);
    expect(majors[0] % 2).toBe(0);
  });

  test('does not run as root', () => {
    expect(image.user).toMatch(/^[1-9]\d*:[1-9]\d*$/);
  });

  test('listens where SageMaker calls, has no key, and keeps its data in a volume', () => {
    const { host, port, adminKey, dataDir } = readSettings(image.environment);
    expect([host, port, image.port, adminKey]).toEqual(['0.0.0.0', 8080, 8080, undefined]);
    expect(image.volumes).toContain(dataDir);
    expect(image.healthcheck.join(' ')).toContain('/health/ready');
  });

  test('is sent no secret, data or build of the host', () => {
    const paths = [
      '.env',
      'pipefit.env',
      '.pipefit/postgres.password',
      'backup/database.dump',
      '.git/config',
      'node_modules/pg',
      'engine/native/build/lock',
      'engine/index.ts',
    ];
    expect(paths.filter(isInContext)).toEqual(['engine/index.ts']);
  });
});

describe('docker-compose.yml', () => {
  const { services, volumes } = parse(readFileSync(`${PROJECT}/docker-compose.yml`, 'utf8'), {
    merge: true,
  });
  const { api, worker, migrate, postgres, redis, s3 } = services;
  const option = (name) => redis.command[redis.command.indexOf(name) + 1];

  test('checks the health of each service, and starts pipefit once its servers pass', () => {
    const unchecked = Object.keys(services).filter((name) => !services[name].healthcheck?.test);
    expect(unchecked).toEqual(['migrate']);
    const healthy = { condition: 'service_healthy' };
    const done = { condition: 'service_completed_successfully' };
    expect(migrate.depends_on).toEqual({ postgres: healthy, s3: healthy });
    for (const role of [api, worker])
      expect(role.depends_on).toEqual({ migrate: done, redis: healthy });
  });

  test('has no default secret', () => {
    const settings = Object.values(services).flatMap(({ environment }) =>
      Object.entries(environment),
    );
    const secrets = [
      api.environment.PIPEFIT_ADMIN_KEY,
      option('--requirepass'),
      ...settings.filter(([name]) => /PASSWORD|SECRET|AUTH/.test(name)).map(([, value]) => value),
      ...settings.flatMap(([, value]) => /:\/\/\w*:(.*)@/.exec(value)?.[1] ?? []),
    ];
    for (const secret of secrets) expect(secret).toMatch(/^\$\{\w+:\?[^}]*\}$/);
  });

  test("keeps each server's data in a named volume", () => {
    const sources = [postgres, redis, s3].map((server) => server.volumes[0].split(':')[0]);
    expect(sources).toEqual(Object.keys(volumes));
  });

  test('has Redis append, and never evict', () => {
    expect([option('--appendonly'), option('--maxmemory-policy')]).toEqual(['yes', 'noeviction']);
  });

  test('publishes only the API, on loopback by default, so that workers can be scaled', () => {
    expect(Object.keys(services).filter((name) => services[name].ports)).toEqual(['api']);
    expect(api.ports).toEqual([expect.stringMatching(`:-127.0.0.1:\\d+}:${image.port}$`)]);
    expect(worker).not.toHaveProperty('container_name');
    expect([api.user, worker.user]).toEqual([undefined, undefined]);
  });
});
