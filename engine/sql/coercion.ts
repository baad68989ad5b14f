import { cast } from './cast.ts';
import type { Expression } from './expression.ts';
import { fail } from './problem.ts';
import {
  arrayOf,
  BIGINT,
  DOUBLE,
  decimal,
  isExact,
  isNumeric,
  isSameType,
  isScalar,
  isTime,
  isWhole,
  MOST_DIGITS,
  type SqlType,
  STRING,
  TIMESTAMP,
  typeName,
  VECTOR,
  VOID,
} from './types.ts';

/* The casts that Spark adds unasked, in ANSI mode. */

/** The type in which two values meet, if there is one. */
function widerType(a: SqlType, b: SqlType): SqlType | undefined {
  if (a === VECTOR || b === VECTOR) return undefined;
  if (a === VOID || isSameType(a, b)) return b;
  if (b === VOID) return a;
  if (a.item || b.item) {
    const item = a.item && b.item && widerType(a.item, b.item);
    return item && arrayOf(item);
  }
  if (a === STRING || b === STRING) {
    const other = a === STRING ? b : a;
    if (isWhole(other)) return BIGINT;
    return isNumeric(other) ? DOUBLE : other;
  }
  if (isTime(a) && isTime(b)) return TIMESTAMP;
  if (isWhole(a) && isWhole(b)) return a.precision > b.precision ? a : b;
  if (isExact(a) && isExact(b)) {
    const wholeDigits = Math.max(a.precision - a.scale, b.precision - b.scale);
    const scale = Math.min(Math.max(a.scale, b.scale), MOST_DIGITS - wholeDigits);
    return decimal(wholeDigits + scale, scale);
  }
  return isNumeric(a) && isNumeric(b) ? DOUBLE : undefined;
}

export function commonType(operands: readonly Expression[]): SqlType {
  return operands.reduce<SqlType>(
    (wider, { type }) =>
      widerType(wider, type) ??
      fail(
        type === VECTOR
          ? 'A vector can only be selected, renamed or tested for null.'
          : `${typeName(wider)} and ${typeName(type)} have no type in common. CAST one of them.`,
      ),
    VOID,
  );
}

/** The operands, all in their common type. */
export function unified(operands: readonly Expression[]): Expression[] {
  const type = commonType(operands);
  return operands.map((operand) => cast(operand, type));
}

/** As `unified`, for a function that does not read text as another type. */
export function unifiedAlike(operands: readonly Expression[]): Expression[] {
  const type = commonType(operands);
  if (type !== STRING && operands.some((operand) => operand.type === STRING)) {
    fail(`Text cannot stand for ${typeName(type)} here. CAST it.`);
  }
  return unified(operands);
}

function isImplicit(from: SqlType, to: SqlType): boolean {
  if (from === VOID || isSameType(from, to)) return true;
  if (from.item && to.item) return isImplicit(from.item, to.item);
  if (!isScalar(from) || !isScalar(to)) return false;
  if (from === STRING || to === STRING) return true;
  return (isNumeric(from) && isNumeric(to)) || (isTime(from) && isTime(to));
}

/** An argument, in the type that its function takes. */
export function coerced<T>(operand: Expression, type: SqlType<T>): Expression<T> {
  if (isImplicit(operand.type, type as SqlType)) return cast(operand, type);
  return mismatch(operand, typeName(type as SqlType));
}

/** A number of any type. Text is read as a double. */
export function numeric(operand: Expression): Expression {
  return isNumeric(operand.type) ? operand : coerced(operand, DOUBLE);
}

export function mismatch({ type }: Expression, expected: string): never {
  return fail(`It needs ${expected}, and is given ${typeName(type)}.`);
}
