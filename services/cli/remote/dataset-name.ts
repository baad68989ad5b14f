import { unescape as decodePercents } from 'node:querystring';
import { UsageError } from '../exit.ts';
import { STANDARD_INPUT } from './input.ts';

const EXTENSIONS = /(\.(csv|tsv|txt|json|jsonl|ndjson|snappy|parquet|libsvm|xlsx|gz|zip))+$/i;
const LONGEST_NAME = 63;

/** The last part of a path or a URL, in the characters that a name may have. */
export function datasetNameFor(sources: readonly string[]): string {
  if (sources.length > 1) {
    throw new UsageError('Several files are the parts of one table. Give its name with --name.');
  }
  const [source] = sources;
  const path = source.includes('://') && URL.canParse(source) ? pathOf(new URL(source)) : source;
  const name = (path.split('/').findLast(Boolean) ?? '')
    .replace(EXTENSIONS, '')
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    .replace(/[^\w.-]+/g, '-')
    .replace(/^[._-]+|-+$/g, '')
    .slice(0, LONGEST_NAME);
  if (name !== '') return name;
  const what = source === STANDARD_INPUT ? 'Standard input' : 'The source';
  throw new UsageError(`${what} has no name that suits a dataset. Give one with --name.`);
}

function pathOf({ pathname }: URL): string {
  return decodePercents(pathname);
}
