import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import type { Environment } from '../support/command.ts';
import { PROJECT } from './dockerfile.ts';
import { findProgram } from './programs.ts';

/** A service as `docker-compose config` spells it out. */
export interface ComposeService {
  readonly image?: string;
  readonly command?: readonly string[] | null;
  readonly environment?: Environment;
  readonly healthcheck?: { readonly test?: readonly string[] };
  readonly volumes?: readonly { readonly source: string; readonly target: string }[];
  readonly depends_on?: Readonly<Record<string, { readonly condition: string }>>;
  readonly deploy?: { readonly replicas?: number };
}

export type ComposeServices = Readonly<Record<string, ComposeService>>;

/** Has Compose check the file and fill in its variables, from any .env in `folder`. It needs no engine. */
export function composeConfig(folder: string, variables: Environment = {}): ComposeServices {
  cpSync(join(PROJECT, 'docker-compose.yml'), join(folder, 'docker-compose.yml'));
  const options = {
    cwd: folder,
    env: { HOME: folder, ...variables },
    stdio: 'pipe',
    encoding: 'utf8',
  } as const;
  return JSON.parse(
    execFileSync(findProgram('docker-compose'), ['config', '--format=json'], options),
  ).services;
}
