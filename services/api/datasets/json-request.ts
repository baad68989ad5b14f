import type { FastifyRequest } from 'fastify';
import { quote } from '../../../engine/validation/errors.ts';
import { nearest } from '../../../engine/validation/nearest.ts';
import { parse } from '../../../engine/validation/parse.ts';
import { DATASET_REQUESTS, type DatasetRequest } from '../../domain/datasets/requests.ts';
import { limits } from '../../domain/limits.ts';
import { Problem } from '../../domain/problems.ts';
import { parseJson } from '../http/json.ts';

const AS_A_FILE = 'To send a file as the body, name its dataset with ?name=NAME.';
const FORMS = Object.keys(DATASET_REQUESTS) as (keyof typeof DATASET_REQUESTS)[];

/** Reads a body that describes a dataset, and gives its bytes too. */
export async function readJsonRequest(
  request: FastifyRequest,
): Promise<{ asked: DatasetRequest; bytes: Buffer }> {
  const bytes = await readObject(request);
  const body = parseJson(bytes) as object;
  const given = FORMS.filter((form) => Object.hasOwn(body, form));
  if (given.length === 1) return { asked: parse(DATASET_REQUESTS[given[0]], body), bytes };
  if (given.length > 1) {
    const detail = `Give only one of ${given.map(quote).join(' and ')}.`;
    throw Problem.at('invalid-request', `/${given[1]}`, detail);
  }
  // A misspelt field is best explained by the form that it was meant for.
  const others = Object.keys(body).filter((key) => key !== 'name' && key !== 'options');
  const meant = FORMS.find((form) => nearest(form, others));
  if (meant) parse(DATASET_REQUESTS[meant], body);
  const detail = `Give one of ${FORMS.map(quote).join(', ')}. ${AS_A_FILE}`;
  throw new Problem('invalid-request', detail);
}

/** Refuses at its first character a body that is not a JSON object: it may be a huge file. */
async function readObject({ raw, headers }: FastifyRequest): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  let opening: string | undefined;
  try {
    for await (const chunk of raw.iterator({ destroyOnReturn: false })) {
      opening ??= /\S/.exec(chunk.toString())?.[0];
      if (opening !== undefined && opening !== '{') break;
      length += chunk.length;
      if (length > limits.body.most) {
        throw new Problem(
          'too-large',
          `The JSON is larger than ${limits.body.wording}. ${AS_A_FILE}`,
        );
      }
      chunks.push(chunk);
    }
  } finally {
    raw.resume();
  }
  if (opening === '{') return Buffer.concat(chunks);
  const detail = `The body is not a JSON object. ${AS_A_FILE}`;
  if (opening !== '[' && headers['content-type']?.startsWith('application/json')) {
    throw new Problem('unreadable-request', detail);
  }
  throw Problem.at('invalid-request', '/name', detail);
}

const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}');

/**
 * The text of the array under `key` in a valid JSON object. Parsed and written again, it would have
 * its long integers rounded and its `1.0` turned into `1`.
 */
export function arrayText(json: Buffer, key: string): Buffer {
  let found = json.subarray(0, 0);
  let depth = 0;
  let lastString = '""';
  let start = 0;
  for (let i = 0; i < json.length; i++) {
    const byte = json[i];
    if (byte === QUOTE) {
      const from = i++;
      while (json[i] !== QUOTE) i += json[i] === BACKSLASH ? 2 : 1;
      if (depth === 1) lastString = json.toString('utf8', from, i + 1);
    } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (depth++ === 1) start = i;
    } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      if (--depth === 1 && JSON.parse(lastString) === key) found = json.subarray(start, i + 1);
    }
  }
  return found;
}
