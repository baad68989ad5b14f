/* Thrift's compact protocol, as far as Parquet's metadata needs it. */

/** A value that is already written, and the code of its type. */
export interface Thrift {
  readonly code: number;
  readonly bytes: Uint8Array;
}

const CODES = { true: 1, false: 2, i32: 5, i64: 6, binary: 8, list: 9, struct: 12 };
/** The most that the half of a byte beside a type's code holds. */
const NIBBLE = 15;

function varint(value: number): Uint8Array {
  const bytes: number[] = [];
  let rest = value;
  for (; rest >= 128; rest = Math.floor(rest / 128)) bytes.push(128 + (rest % 128));
  return Uint8Array.of(...bytes, rest);
}

/** Only in a struct, whose field holds the value in its code. */
export function bool(value: boolean): Thrift {
  return { code: value ? CODES.true : CODES.false, bytes: new Uint8Array() };
}

/** Zigzag coding doubles a number that is not negative, and none here is. */
export function i32(value: number): Thrift {
  return { code: CODES.i32, bytes: varint(2 * value) };
}

export function i64(value: number): Thrift {
  return { ...i32(value), code: CODES.i64 };
}

export function binary(value: string | Uint8Array): Thrift {
  const bytes = typeof value === 'string' ? Buffer.from(value) : value;
  return { code: CODES.binary, bytes: Buffer.concat([varint(bytes.length), bytes]) };
}

/** An empty list is one of structs. */
export function list(items: readonly Thrift[]): Thrift {
  const head: Uint8Array[] = [
    Uint8Array.of((Math.min(items.length, NIBBLE) << 4) | (items[0]?.code ?? CODES.struct)),
  ];
  if (items.length >= NIBBLE) head.push(varint(items.length));
  return { code: CODES.list, bytes: Buffer.concat(head.concat(items.map(({ bytes }) => bytes))) };
}

/** Fields by their ids, which are at most 15. */
export function struct(fields: Readonly<Record<number, Thrift | undefined>>): Thrift {
  const pieces: Uint8Array[] = [];
  let last = 0;
  for (const [id, field] of Object.entries(fields)) {
    if (!field) continue;
    pieces.push(Uint8Array.of(((Number(id) - last) << 4) | field.code), field.bytes);
    last = Number(id);
  }
  return { code: CODES.struct, bytes: Buffer.concat([...pieces, Uint8Array.of(0)]) };
}
