import type { Field } from '../frame/field.ts';
import { type Scalar, type Slot, setScalar, type VectorSlot } from '../frame/slot.ts';
import { cast } from './cast.ts';
import type { Expression } from './expression.ts';
import { BOOLEAN, columnTypeOf, DOUBLE, typeOfColumn, type Value } from './types.ts';

/* Between the row's slots and SQL's values, which differ in that a slot's boolean is 0 or 1. */

export function readSlot(field: Field, slot: Slot): Expression {
  const type = typeOfColumn(field.type);
  if (slot.kind === 'vector') return { type, run: () => (slot.isNull ? null : slot) };
  if (slot.kind === 'array' && type.item === BOOLEAN) {
    return { type, run: () => slot.value?.map((it) => (it === null ? null : it !== 0)) ?? null };
  }
  if (slot.kind !== 'number') return { type, run: () => slot.value };
  if (type === BOOLEAN) return { type, run: () => (slot.isNull ? null : slot.value !== 0) };
  if (type === DOUBLE) return { type, run: () => (slot.isNull ? null : slot.value) };
  return { type, run: () => (slot.isNull ? null : (slot.exact ?? slot.value)) };
}

const stored = (value: Value): Scalar =>
  typeof value === 'boolean' ? Number(value) : (value as Scalar);

/** A function that computes the expression into `slot`, which has its column type. */
export function writeSlot(expression: Expression, slot: Slot): () => void {
  const { run } = cast(expression, typeOfColumn(columnTypeOf(expression.type)));
  if (slot.kind === 'vector') {
    return () => {
      const vector = run() as VectorSlot | null;
      if (vector) slot.copyFrom(vector);
      else slot.setNull();
    };
  }
  if (slot.kind !== 'array') return () => setScalar(slot, stored(run()));
  return () => {
    slot.value = (run() as readonly Value[] | null)?.map(stored) ?? null;
  };
}
