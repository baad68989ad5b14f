import { quote } from '../../../../engine/validation/errors.ts';
import { limits } from '../../limits.ts';
import { Problem } from '../../problems.ts';
import { listed } from '../../wording.ts';

export function checkWidth(columnCount: number): void {
  const { most, wording } = limits.columns;
  if (columnCount <= most) return;
  throw new Problem(
    'too-large',
    `The table is wider than ${wording}. Send wide data as vectors, in libsvm or Parquet.`,
  );
}

/** Spark's name for a column that has none. */
export function positionalName(index: number): string {
  return `_c${index}`;
}

/** Names that are not empty and differ in more than case. The first use of a name keeps it. */
export function distinctNames(given: readonly string[]): { names: string[]; warnings: string[] } {
  // A NUL would end the SQL text that holds the name.
  const written = given.map((name) => name.replaceAll('\0', ''));
  const wanted = new Set(written.map((name) => name.toLowerCase()));
  const taken = new Set<string>();
  const changes: string[] = [];
  const names = written.map((original, index) => {
    const base = original === '' ? positionalName(index) : original;
    const isFree = (name: string): boolean =>
      !taken.has(name.toLowerCase()) && (name === original || !wanted.has(name.toLowerCase()));
    let name = base;
    for (let copy = 2; !isFree(name); copy++) name = `${base}_${copy}`;
    taken.add(name.toLowerCase());
    if (name !== given[index]) changes.push(`column ${index + 1} is ${quote(name)}`);
    return name;
  });
  const warning = `Empty, unusable or repeated column names were replaced: ${listed(changes)}.`;
  return { names, warnings: changes.length > 0 ? [warning] : [] };
}
