const SOURCE = /^(src|source|from|origin)/i;
const TARGET = /^(dst|dest|target|to(?![a-z]))/i;

/** The likeliest columns for an edge's two ends: by their names, or else the first ones. */
export function edgeEnds(names: readonly string[]): [from: string, to: string] {
  const target = names.find((name) => TARGET.test(name));
  const others = names.filter((name) => name !== target);
  const from = others.find((name) => SOURCE.test(name)) ?? others[0];
  return [from, target ?? others.filter((name) => name !== from)[0]];
}
