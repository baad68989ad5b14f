import iconv from 'iconv-lite';

export function isTextEncoding(name: string): boolean {
  return !/^(base64|hex)$/i.test(name) && iconv.encodingExists(name);
}

/** Byte-order marks, then the zeros of ASCII letters in UTF-16 that has none. */
const EVIDENT: readonly [start: RegExp, encoding: string][] = [
  [/^efbbbf/, 'utf-8'],
  [/^fffe0000/, 'utf-32le'],
  [/^0000feff/, 'utf-32be'],
  [/^fffe/, 'utf-16le'],
  [/^feff/, 'utf-16be'],
  [/^((0[9ad]|[2-7].)00){4}/, 'utf-16le'],
  [/^(00(0[9ad]|[2-7].)){4}/, 'utf-16be'],
];

/** The encoding that a text's first bytes give away, if any. */
export function evidentIn(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 8);
  return EVIDENT.find(([pattern]) => pattern.test(start))?.[1];
}

/** Decodes text in pieces. No piece ends in half a surrogate pair, which would be lost in UTF-8. */
export function pieceDecoder(encoding: string): { write(bytes: Buffer): string; end(): string } {
  const decoder = iconv.getDecoder(encoding as iconv.Encoding);
  let held = '';
  return {
    write(bytes) {
      const text = held + decoder.write(bytes);
      held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
      return text.slice(0, text.length - held.length);
    },
    end: () => held + (decoder.end() ?? ''),
  };
}
