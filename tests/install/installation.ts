import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Environment, removeFolder, temporaryFolder } from '../support/command.ts';
import { Program, type ProgramOptions } from '../support/program.ts';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
const NOBODY = { uid: 65534, gid: 65534 };

/** A user's environment has no trace of the checkout, or of the npm that runs these tests. */
function usersEnvironment(): NodeJS.ProcessEnv {
  const ours = /^(PIPEFIT_|AWS_|NODE_(ENV|PATH)$|npm_(?!config_)|npm_config_local_prefix$)/;
  const kept = Object.entries(process.env).filter(([name]) => !ours.test(name));
  const path = process.env.PATH?.split(delimiter).filter((dir) => !dir.includes('node_modules'));
  return { ...Object.fromEntries(kept), PATH: path?.join(delimiter) };
}

/** A temporary folder for packages and their installs, and the programs that run there. */
export class Workspace {
  readonly folder = temporaryFolder();
  readonly #running: Program[] = [];
  readonly #environment: NodeJS.ProcessEnv = {
    ...usersEnvironment(),
    XDG_CACHE_HOME: join(this.folder, 'cache'),
    PIPEFIT_PORT: '0',
  };

  constructor() {
    chmodSync(this.folder, 0o755);
    // With ccache, the installs share one compile.
    if (spawnSync('ccache', ['--version']).status === 0) {
      this.#environment.CXX ??= 'ccache g++';
      this.#environment.CCACHE_DIR ??= join(this.folder, 'ccache');
    }
  }

  run(command: readonly string[], { env, ...options }: ProgramOptions): Program {
    const program = new Program(command, { ...options, env: { ...this.#environment, ...env } });
    this.#running.push(program);
    return program;
  }

  /** The path of `npm pack`'s tarball. */
  async pack(): Promise<string> {
    const pack = ['npm', 'pack', '--json', '--pack-destination', this.folder];
    const [{ filename }] = JSON.parse(await this.run(pack, { cwd: CHECKOUT }).output());
    return join(this.folder, filename);
  }

  /** The git URL of a new repository with the checkout's files as they are now. */
  commit(): string {
    const repository = join(this.folder, 'repository');
    const git = (cwd: string, ...args: string[]): string =>
      execFileSync('git', args, { cwd, encoding: 'utf8' });
    const listed = git(CHECKOUT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
    for (const file of listed.split('\0')) {
      const source = join(CHECKOUT, file);
      if (file && existsSync(source)) cpSync(source, join(repository, file));
    }
    const settings = ['user.name=Test', 'user.email=test@localhost', 'commit.gpgSign=false'];
    git(repository, 'init', '--quiet', '--initial-branch=main');
    git(repository, 'add', '--all');
    git(repository, ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-qm', 'Test');
    return `git+${pathToFileURL(repository)}`;
  }

  /** `npm install` in a new, empty folder. */
  async install(name: string, ...args: string[]): Promise<Installation> {
    const cwd = join(this.folder, name);
    mkdirSync(cwd);
    const quick = ['--prefer-offline', '--no-audit', '--no-fund'];
    await this.run(['npm', 'install', `--prefix=${cwd}`, ...quick, ...args], { cwd }).output();
    return new Installation(this, cwd);
  }

  async stopAll(): Promise<void> {
    // Last first, as a later one may use an earlier one's Postgres.
    for (const program of this.#running.splice(0).reverse()) await program.stop();
  }

  async remove(): Promise<void> {
    await this.stopAll();
    removeFolder(this.folder);
  }
}

export class Installation {
  readonly folder: string;
  /** The installed package's own folder. */
  readonly package: string;
  readonly #workspace: Workspace;

  constructor(workspace: Workspace, folder: string) {
    this.#workspace = workspace;
    this.folder = folder;
    this.package = join(folder, 'node_modules/pipefit');
  }

  run(command: readonly string[], env: Environment = {}, user = {}): Program {
    return this.#workspace.run(command, { cwd: this.folder, env, ...user });
  }

  /** `--no` keeps npx from looking for a package of this name on the registry. */
  pipefit(args: readonly string[], env?: Environment, user?: object): Program {
    return this.run(['npx', '--no', '--', 'pipefit', ...args], env, user);
  }

  /** Runs `work` with a `pipefit` whose user cannot write to the install, and that user's home. */
  async readOnly(
    work: (pipefit: Installation['pipefit'], home: string) => Promise<void>,
  ): Promise<void> {
    const home = mkdtempSync(join(this.#workspace.folder, 'home-'));
    chmodSync(home, 0o777);
    const env = {
      HOME: home,
      XDG_CACHE_HOME: '',
      npm_config_cache: join(home, '.npm'),
      PIPEFIT_DATA_DIR: join(home, 'data'),
      CCACHE_READONLY: '1',
      CCACHE_TEMPDIR: join(home, 'ccache'),
    };
    // No mode stops root.
    const user = process.getuid?.() === 0 ? NOBODY : {};
    execFileSync('chmod', ['-R', 'a-w', this.folder]);
    try {
      await work((args, more) => this.pipefit(args, { ...env, ...more }, user), home);
    } finally {
      execFileSync('chmod', ['-R', 'u+w', this.folder]);
    }
  }
}

/** Waits until a role is ready, and returns its address. */
export async function addressOf(role: Program): Promise<string> {
  return (await role.says(/is ready at (\S+) /))[1];
}
