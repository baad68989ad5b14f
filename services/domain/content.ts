export const JSON_TYPE = 'application/json; charset=utf-8';

/** A reply that is written elsewhere, and only passed on. */
export interface Content {
  readonly contentType: string;
  readonly fileName?: string;
  readonly pieces: AsyncGenerator<string | Uint8Array>;
}
