import { quote } from '../../../../../engine/validation/errors.ts';
import { Problem } from '../../../problems.ts';
import { counted, listed } from '../../../wording.ts';
import { type Row, textOf } from '../cells/cell.ts';
import { distinctNames, positionalName } from '../column-names.ts';
import type { Locate } from '../context.ts';
import type { ReadOptions } from '../options.ts';
import { findLayout, isDoubtful, type Layout } from './layout.ts';
import { filledCells } from './looks.ts';

/** The columns of a table, and how each of its parts begins. */
export interface Heading {
  /** The names as the header has them, or empty ones where there is no header. */
  readonly written: readonly string[];
  readonly names: readonly string[];
  readonly hasHeader: boolean;
  readonly parts: readonly PartHeading[];
  readonly warnings: readonly string[];
}

export interface PartHeading extends Layout {
  /** For each of the table's columns, its index in this part, if they are in another order. */
  readonly order?: readonly number[];
}

export function namesIn({ cells }: Row): string[] {
  return cells.map((cell) => textOf(cell).trim().normalize());
}

/** Finds the heading from the first rows of each part. */
export function findHeading(
  samples: readonly (readonly Row[])[],
  options: ReadOptions,
  locate: Locate,
): Heading {
  const own = samples.map((sample) => findLayout(sample, options));
  const lead = own.find(({ header, body }) => header || body.length > 0) ?? own[0];
  const written = lead.header ? namesIn(lead.header) : (lead.body[0]?.cells.map(() => '') ?? []);
  const parts = own.map((layout, part): PartHeading => {
    if (layout === lead) return layout;
    const asData = (): Layout => findLayout(samples[part], { ...options, header: false });
    return lead.header ? align(layout, written, asData, locate) : asData();
  });

  const hasHeader = lead.header !== undefined;
  const warnings = parts.flatMap((layout) => describe(layout, locate));
  if (!hasHeader && options.header === undefined && written.length > 0) {
    warnings.push(
      'The first row looks like data, so the columns are named _c0, _c1 and so on. If it holds the names, set the option "header" to true.',
    );
  }
  if (options.header === undefined && isDoubtful(lead)) {
    warnings.push(
      'The first row was taken for the column names, though it is mostly numbers. If it is data, set the option "header" to false.',
    );
  }
  // An empty name at either end is most often a stray separator, which is reported as such.
  const [first, last] = [written.findIndex(Boolean), written.findLastIndex(Boolean)];
  const distinct = distinctNames(
    written.map((name, i) => name || (i < first || i > last ? positionalName(i) : '')),
  );
  return {
    written,
    names: distinct.names,
    hasHeader,
    parts,
    warnings: [...warnings, ...distinct.warnings],
  };
}

/** A later part has the first one's names in some order, or no header at all, as `split` leaves it. */
function align(
  layout: Layout,
  written: readonly string[],
  asData: () => Layout,
  locate: Locate,
): PartHeading {
  const top = layout.header ?? layout.body[0];
  if (!top) return layout;
  const own = namesIn(top);
  const headed = { ...layout, header: top, body: layout.body.filter((row) => row !== top) };
  if (own.length === written.length && own.every((name, i) => name === written[i])) return headed;
  const order = written.map((name) => own.indexOf(name));
  if (
    own.length === written.length &&
    new Set(order).size === order.length &&
    !order.includes(-1)
  ) {
    return { ...headed, order };
  }
  const plain = asData();
  const isAllWords =
    findLayout(plain.body, {}).header &&
    !layout.body.some(({ cells }) => cells.some((cell) => /\d/.test(textOf(cell))));
  const sharesName = own.some((name) => name !== '' && written.includes(name));
  if (!sharesName && (!layout.header || isAllWords)) return plain;
  throw new Problem(
    'invalid-data',
    `The parts of a table must have the same columns, but ${locate(top)} has ${listed(own.map(quote))} where the first part has ${listed(written.map(quote))}.`,
  );
}

function describe({ titles, units }: Layout, locate: Locate): string[] {
  const show = (row: Row): string =>
    `${quote(filledCells(row).map(textOf).join(' '))} on ${locate(row)}`;
  const warnings: string[] = [];
  if (titles.length > 0) {
    warnings.push(
      `Left out ${counted(titles.length, 'row')} above the table: ${listed(titles.map(show))}. To say where the table starts, set the option "skipRows".`,
    );
  }
  if (units) warnings.push(`Left out 1 row of units: ${show(units)}.`);
  return warnings;
}
