import { PROBLEMS, type ProblemCode } from '../../services/domain/problems.ts';
import { inUnits, LIMITS, type LimitDeclaration } from '../../services/platform/limits.ts';
import { markdownTable, withTable } from './markdown.ts';

export const LIMITS_PAGE = new URL('../../docs/operations/limits.md', import.meta.url);

const figure = (value: number): string => value.toLocaleString('en-US');

/** Each column of the table, with its cell for a limit. */
const COLUMNS: Record<string, (limit: LimitDeclaration) => string> = {
  Setting: ({ setting }) => `\`${setting}\``,
  'What it bounds': ({ bounds }) => bounds,
  Default: ({ standardInWords, standard, unit }) => standardInWords ?? inUnits(standard, unit),
  Range: ({ range: [least, most] }) =>
    most === undefined ? `from ${figure(least)}` : `${figure(least)} to ${figure(most)}`,
  Refusal: ({ refusals }) =>
    refusals.map((code) => `${PROBLEMS[code as ProblemCode][0]} \`${code}\``).join(', '),
};

export function limitsPage(): string {
  const cells = Object.values(COLUMNS);
  const rows = Object.values(LIMITS).map((limit) => cells.map((cell) => cell(limit)));
  return withTable(LIMITS_PAGE, markdownTable(Object.keys(COLUMNS), rows));
}
