import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import dockerignore from '@balena/dockerignore';
import { DockerfileParser, type ModifiableInstruction } from 'dockerfile-ast';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));

const IGNORED = dockerignore
  .default({ ignorecase: false })
  .add(readFileSync(`${PROJECT}/.dockerignore`, 'utf8'));

/** Whether a path of the project is sent to the build. */
export function isInContext(path: string): boolean {
  return path === '' || !IGNORED.ignores(path);
}

export interface Step {
  readonly keyword: string;
  readonly flags: Readonly<Record<string, string | null>>;
  /** What follows the flags, on one line. */
  readonly text: string;
}

/** What a stage's instructions say about the containers that run it. */
export interface Config {
  environment: Record<string, string>;
  user: string;
  workdir: string;
  entrypoint: string[];
  command: string[];
  volumes: string[];
  port?: number;
  healthcheck?: string[];
}

export interface Stage {
  readonly base: string;
  readonly name?: string;
  readonly steps: Step[];
}

export function readStages(): Stage[] {
  const dockerfile = DockerfileParser.parse(readFileSync(`${PROJECT}/Dockerfile`, 'utf8'));
  const stages: Stage[] = [];
  for (const instruction of dockerfile.getInstructions()) {
    const keyword = instruction.getKeyword();
    const words = instruction.getArguments().map((argument) => argument.getValue());
    const flags = (instruction as Partial<ModifiableInstruction>).getFlags?.() ?? [];
    if (keyword === 'FROM') stages.push({ base: words[0], name: words[2], steps: [] });
    else {
      stages[stages.length - 1].steps.push({
        keyword,
        flags: Object.fromEntries(flags.map((flag) => [flag.getName(), flag.getValue()])),
        text: words.join(' '),
      });
    }
  }
  return stages;
}

/** The config after these steps. An instruction that it does not know is an error, never ignored. */
export function configAfter(steps: readonly Step[]): Config {
  const config: Config = {
    environment: {},
    user: 'root',
    workdir: '/',
    entrypoint: [],
    command: [],
    volumes: [],
  };
  const args: Record<string, string> = {};
  const pairs = (text: string): object =>
    Object.fromEntries(text.split(' ').map((pair) => pair.split('=')));
  const readers: Record<string, (text: string) => unknown> = {
    ARG: (text) => Object.assign(args, pairs(text)),
    ENV: (text) => Object.assign(config.environment, pairs(text)),
    USER: (text) => (config.user = text.replace(/\$(\w+)/, (_, name) => args[name])),
    WORKDIR: (text) => (config.workdir = text),
    VOLUME: (text) => config.volumes.push(text),
    EXPOSE: (text) => (config.port = Number(text)),
    // Only the JSON form, as a shell in between would keep signals from the program.
    ENTRYPOINT: (text) => (config.entrypoint = JSON.parse(text)),
    CMD: (text) => (config.command = JSON.parse(text)),
    HEALTHCHECK: (text) => (config.healthcheck = JSON.parse(text.replace(/^CMD /, ''))),
  };
  for (const { keyword, text } of steps) {
    if (keyword === 'COPY' || keyword === 'RUN') continue;
    if (!(keyword in readers)) throw new Error(`The replay does not know ${keyword}`);
    readers[keyword](text);
  }
  return config;
}
