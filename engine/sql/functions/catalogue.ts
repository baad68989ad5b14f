import { ARITHMETIC, ARITHMETIC_OPERATORS } from './arithmetic.ts';
import { ARRAYS, subscript } from './arrays.ts';
import { CONDITIONALS } from './conditionals.ts';
import { CONVERSIONS } from './conversions.ts';
import { byName, type Definition, type Definitions } from './definition.ts';
import { LOGIC_OPERATORS } from './logic.ts';
import { MATHS } from './maths.ts';
import { like, PATTERNS } from './patterns.ts';
import { ROUNDING } from './rounding.ts';
import { concat, STRINGS } from './strings.ts';
import { TIME_ARITHMETIC } from './time-arithmetic.ts';
import { TIME_PARTS } from './time-parts.ts';

/** Every function, under the headings that the manual gives them. */
export const GROUPS: Readonly<Record<string, Definitions>> = {
  Arithmetic: ARITHMETIC,
  Rounding: ROUNDING,
  Maths: MATHS,
  'Nulls and choices': CONDITIONALS,
  Text: STRINGS,
  'Regular expressions': PATTERNS,
  Arrays: ARRAYS,
  'Parts of a time': TIME_PARTS,
  'Arithmetic of times': TIME_ARITHMETIC,
  Conversions: CONVERSIONS,
};

export const FUNCTIONS = byName<Definition>(Object.assign({}, ...Object.values(GROUPS)));

export const OPERATORS: ReadonlyMap<string, Definition> = new Map([
  ...ARITHMETIC_OPERATORS,
  ...LOGIC_OPERATORS,
  ['||', concat],
  ['[]', subscript],
  ['like', like((text) => text)],
  ['ilike', like((text) => text.toLowerCase())],
]);
