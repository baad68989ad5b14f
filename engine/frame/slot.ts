import { type Field, isArrayType } from './field.ts';

/*
 * A slot holds one column's value for the row being scored. Slots are made once and overwritten
 * for each row, so scoring allocates nothing.
 */

/** A long is a bigint only where a double would round it. */
export type Scalar = number | bigint | string | null;

export class NumberSlot {
  readonly kind = 'number';
  /** NaN when the slot is null. */
  value = Number.NaN;
  isNull = true;
  /** The digits of a long that `value` has rounded. */
  exact: bigint | null = null;

  set(value: number): void {
    this.value = value;
    this.isNull = false;
    this.exact = null;
  }

  setLong(value: bigint): void {
    this.set(Number(value));
    if (!Number.isSafeInteger(this.value)) this.exact = value;
  }

  setNull(): void {
    this.set(Number.NaN);
    this.isNull = true;
  }
}

export class StringSlot {
  readonly kind = 'string';
  value: string | null = null;

  get isNull(): boolean {
    return this.value === null;
  }

  setNull(): void {
    this.value = null;
  }
}

export class ArraySlot {
  readonly kind = 'array';
  value: readonly Scalar[] | null = null;

  get isNull(): boolean {
    return this.value === null;
  }

  setNull(): void {
    this.value = null;
  }
}

/**
 * A dense or a sparse vector. In both, entry k of `count` is `values[k]` at `indices[k]`, with the
 * indices ascending, so one loop reads either.
 */
export class VectorSlot {
  readonly kind = 'vector';
  readonly size: number;
  readonly indices: Int32Array;
  readonly values: Float64Array;
  count = 0;
  isSparse = true;
  isNull = true;
  /** Set by a stage that skips such rows, which parsing would otherwise refuse first. */
  readsOtherSizesAsNull = false;

  constructor(size: number) {
    this.size = size;
    this.indices = new Int32Array(size);
    this.values = new Float64Array(size);
  }

  /** Makes the vector dense. The caller fills all of the returned array. */
  dense(): Float64Array {
    if (this.isSparse) for (let i = 0; i < this.size; i++) this.indices[i] = i;
    this.count = this.size;
    this.isSparse = false;
    this.isNull = false;
    return this.values;
  }

  /** Makes the vector sparse and all zeros, ready for `push`. */
  sparse(): void {
    this.count = 0;
    this.isSparse = true;
    this.isNull = false;
  }

  /** Adds an entry to a sparse vector, at a higher index than any so far. */
  push(index: number, value: number): void {
    this.indices[this.count] = index;
    this.values[this.count++] = value;
  }

  /** Takes the layout of `other`. The caller fills the first `count` of the returned array. */
  like(other: VectorSlot): Float64Array {
    if (!other.isSparse) return this.dense();
    this.sparse();
    this.count = other.count;
    for (let k = 0; k < other.count; k++) this.indices[k] = other.indices[k];
    return this.values;
  }

  copyFrom(other: VectorSlot): void {
    const values = this.like(other);
    for (let k = 0; k < other.count; k++) values[k] = other.values[k];
  }

  setNull(): void {
    this.sparse();
    this.isNull = true;
  }

  get(index: number): number {
    if (!this.isSparse) return this.values[index];
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.indices[middle] < index) low = middle + 1;
      else high = middle;
    }
    return low < this.count && this.indices[low] === index ? this.values[low] : 0;
  }

  /** The dot product with `weights` from `offset` on, summed in index order. */
  dot(weights: Float64Array, offset = 0): number {
    const { count, indices, values } = this;
    let sum = 0;
    for (let k = 0; k < count; k++) sum += values[k] * weights[offset + indices[k]];
    return sum;
  }

  /** Writes all `size` values, zeros too, into `target` from `offset` on. */
  copyTo(target: Float64Array, offset = 0): void {
    const { count, indices, values } = this;
    if (this.isSparse) target.fill(0, offset, offset + this.size);
    for (let k = 0; k < count; k++) target[offset + indices[k]] = values[k];
  }
}

export type ScalarSlot = NumberSlot | StringSlot;
export type Slot = ScalarSlot | VectorSlot | ArraySlot;

export function createSlot({ type, size }: Pick<Field, 'type' | 'size'>): Slot {
  if (type === 'vector') return new VectorSlot(size ?? 0);
  if (type === 'string') return new StringSlot();
  return isArrayType(type) ? new ArraySlot() : new NumberSlot();
}

export function getScalar(slot: ScalarSlot): Scalar {
  if (slot.kind === 'string') return slot.value;
  return slot.isNull ? null : (slot.exact ?? slot.value);
}

export function setScalar(slot: ScalarSlot, value: Scalar): void {
  if (value === null) slot.setNull();
  else if (slot.kind === 'string') slot.value = value as string;
  else if (typeof value === 'bigint') slot.setLong(value);
  else slot.set(value as number);
}
