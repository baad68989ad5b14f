import type { DataType, Field } from '../../../frame/field.ts';
import { GROUPS } from '../../../sql/functions/catalogue.ts';
import { byName } from '../../../sql/functions/definition.ts';
import { parseSelect } from '../../../sql/syntax/select.ts';
import type { Node } from '../../../sql/syntax/tree.ts';
import { BOOLEAN, isNumeric } from '../../../sql/types.ts';
import type { Clue } from '../declaration.ts';

/* The types of a statement's columns, from what it does with them. A time can be read from text. */

type Guess = DataType | undefined;
type Application = Extract<Node, { kind: 'call' | 'operator' }>;

const DOUBT = 'SQLTransformer does not save the types of its columns, so they are guessed';

const inGroups = (...groups: string[]): string[] =>
  groups.flatMap((group) => [...byName(GROUPS[group]).keys()]);
const words = (text: string): string[] => text.split(' ');

const TEXT_FUNCTIONS = inGroups('Text', 'Regular expressions');
const ON_TEXT = new Set([
  ...TEXT_FUNCTIONS,
  ...inGroups('Parts of a time', 'Arithmetic of times'),
  ...words('|| like ilike string date timestamp date_format unix_date unix_seconds'),
  ...words('to_date try_to_date to_timestamp try_to_timestamp unix_timestamp to_unix_timestamp'),
]);
/** Of those, the ones whose later arguments are counts. */
const THEN_COUNTS = new Set(
  words('substring substr left right repeat date_add dateadd date_sub add_months'),
);
const ON_LISTS = new Set(['[]', ...inGroups('Arrays').filter((name) => name !== 'array')]);
const ON_CONDITIONS = new Set(words('and or not'));
/** Their operands meet in one type. */
const ALIKE = new Set(
  words(
    '= == != <> <=> < <= > >= in equal_null nullif coalesce nvl ifnull nvl2 greatest least array',
  ),
);
const ORDERINGS = new Set(words('< <= > >= greatest least'));
const CHOICES = new Set(words('if case'));
const GIVES_NUMBER = /^(length|len|char(acter)?_length|ascii|instr|locate|position)$/;

export function statementClues(statement: string, available: readonly Field[]): Clue[] {
  const { items, where } = parseSelect(statement);
  const known = new Map(available.map((field) => [field.name.toLowerCase(), field]));
  const aliases = new Set<string>();
  const clues: Clue[] = [];

  /** What a node plainly is, whatever the columns that it reads are. */
  function evident(node: Node): Guess {
    if (node.kind === 'column') {
      const field = known.get(node.name.toLowerCase());
      return field?.isUntyped ? undefined : field?.type;
    }
    if (node.kind === 'interval') return 'string';
    if (node.kind === 'literal' || node.kind === 'cast') {
      if (node.type.name === 'void') return undefined;
      return isNumeric(node.type) ? 'double' : node.type === BOOLEAN ? 'boolean' : 'string';
    }
    if (TEXT_FUNCTIONS.includes(node.name))
      return GIVES_NUMBER.test(node.name) ? 'double' : 'string';
    return /^(\|\||to_date|to_timestamp)$/.test(node.name) ? 'string' : undefined;
  }

  function operandTypes({ name, operands }: Application, result: Guess): Guess[] {
    const shared = (nodes: readonly Node[]): Guess => nodes.map(evident).find(Boolean);
    const each = (type: (i: number) => Guess): Guess[] => operands.map((_, i) => type(i));
    if (name === 'isnull' || name === 'isnotnull') return [];
    if (ON_CONDITIONS.has(name)) return each(() => 'boolean');
    if (ON_LISTS.has(name))
      return ['array<string>', name === 'array_contains' ? 'string' : 'double'];
    if (ON_TEXT.has(name) && name !== 'make_date') {
      return each((i) => (i > 0 && THEN_COUNTS.has(name) ? 'double' : 'string'));
    }
    if (CHOICES.has(name)) {
      const isTest = (i: number): boolean => i % 2 === 0 && i < operands.length - 1;
      const type = shared(operands.filter((_, i) => !isTest(i))) ?? result;
      return each((i) => (isTest(i) ? 'boolean' : type));
    }
    if (ALIKE.has(name)) {
      const isComputed = operands.some(({ kind }) => kind === 'operator' || kind === 'call');
      const type = shared(operands) ?? (isComputed || ORDERINGS.has(name) ? 'double' : undefined);
      return each(() => type ?? (result === 'boolean' ? undefined : result));
    }
    return each(() => (operands.some(({ kind }) => kind === 'interval') ? 'string' : 'double'));
  }

  // A sum of many terms is a deep tree, so the walk keeps a list of its own.
  function walk(root: Node): void {
    const waiting: [Node, Guess][] = [[root, root === where ? 'boolean' : undefined]];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const [node, type] = next;
      if (node.kind === 'column')
        mention(node.name, type, type || node !== root ? DOUBT : undefined);
      if (node.kind === 'cast')
        waiting.push([node.operand, isNumeric(node.type) ? 'double' : undefined]);
      if (node.kind !== 'call' && node.kind !== 'operator') continue;
      const types = operandTypes(node, type);
      for (let i = node.operands.length - 1; i >= 0; i--)
        waiting.push([node.operands[i], types[i]]);
    }
  }

  function mention(written: string, type?: DataType, doubt?: string): void {
    const key = written.toLowerCase();
    if (aliases.has(key) && !known.has(key)) return;
    const { name } = known.get(key) ?? { name: written };
    if (!known.has(key)) known.set(key, { name, type: 'string', isUntyped: true });
    clues.push({ name, type, doubt });
  }

  if (where) walk(where);
  for (const item of items) {
    if (item.kind === 'star') for (const { name } of item.except) mention(name);
    else {
      walk(item.node);
      aliases.add(item.name.toLowerCase());
    }
  }
  return clues;
}
