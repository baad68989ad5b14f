import { javaDouble } from '../../frame/spark-text.ts';
import { decoding, fault } from './faults.ts';

/* JSON as Spark reads and writes it, whose numbers are not all JavaScript's. */

const LONGEST_FILE = 2 ** 25;

/** A string, to pass over; what Python writes for a double that JSON lacks; or a long. */
const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"?|(-?Infinity|NaN|(?<![\w.+-])-?\d{16,}(?![\w.]))/g;

/** The numbers that JavaScript would refuse or round come as text. */
export function parseJson(text: string): unknown {
  return decoding(() =>
    JSON.parse(text.replace(TOKENS, (token, number) => (number ? `"${number}"` : token))),
  );
}

export function parseJsonFile(bytes: Uint8Array): unknown {
  if (bytes.length > LONGEST_FILE) throw fault(`It is over ${LONGEST_FILE} bytes.`);
  return parseJson(new TextDecoder().decode(bytes));
}

/** JSON that is already text. Spark takes `1` for no double, so a param spells its own numbers. */
export class JsonText {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export function doubleText(value: number): JsonText {
  return new JsonText(javaDouble(value));
}

export function jsonText(value: unknown): string {
  if (value instanceof JsonText) return value.text;
  if (Array.isArray(value)) return `[${value.map(jsonText)}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return `{${members.map(([key, member]) => `${JSON.stringify(key)}:${jsonText(member)}`)}}`;
}
