/** A name after AS that ends an item of the SELECT, which a cast's type does not. */
const ALIAS = /\bas\s+(?:`((?:[^`]|``)+)`|([\p{L}\p{N}_]+))\s*(?=,|\bfrom\b)/giu;

/** The columns that a statement seems to add, to offer as choices. The dry run has the last word. */
export function aliasesIn(statement: string): string[] {
  return Array.from(
    statement.matchAll(ALIAS),
    ([, quoted, bare]) => bare ?? quoted.replaceAll('``', '`'),
  );
}
