/** An XML element. Its attributes' names are PMML's own, and never a user's text. */
export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly Element[];
  readonly text: string;
}

/** What a document may hold, on its way in or out. */
export const DOCUMENT_LIMITS = { bytes: 2 ** 27, elements: 3_000_000, depth: 400 };
export type DocumentLimits = typeof DOCUMENT_LIMITS;
