import { DATA_TYPES, type DataType, type Field, isArrayType } from '../../../frame/field.ts';
import type { Clue } from '../declaration.ts';

/** Text comes first, as an indexer finds the labels of numbers and booleans from their text too. */
const PREFERENCE: readonly DataType[] = ['string', 'double', 'vector', 'array<string>'];

/** What is known so far of one column that comes from outside. */
export class Source {
  readonly name: string;
  readonly doubts = new Set<string>();
  /** Undefined until a stage settles it. */
  size?: number;
  categories?: Field['categories'];
  #allowed: readonly DataType[] = DATA_TYPES;
  #hinted?: DataType;
  #hintedSize?: number;
  readonly #isStated: boolean;

  constructor(name: string, stated?: Field) {
    this.name = name;
    this.#isStated = stated !== undefined;
    if (!stated) return;
    this.#allowed = [stated.type];
    this.size = stated.size;
    this.categories = stated.categories;
  }

  get type(): DataType {
    const liked = [this.#hinted, ...PREFERENCE].find((type) => type && this.allows(type));
    return liked ?? this.#allowed[0];
  }

  /** A vector's size, settled or hinted at. */
  get knownSize(): number | undefined {
    return this.size ?? this.#hintedSize;
  }

  get isUnsized(): boolean {
    return this.type === 'vector' && !this.knownSize;
  }

  /** Whether it is text only for want of a reason to be anything else. */
  get isTextByDefault(): boolean {
    return this.type === 'string' && !this.#hinted && this.allows('double');
  }

  allows(type: DataType): boolean {
    return this.#allowed.includes(type);
  }

  /** A reader takes only these types. If none is possible, its own plan will say so. */
  narrow(types: readonly DataType[]): void {
    const allowed = this.#allowed.filter((type) => types.includes(type));
    if (allowed.length > 0) this.#allowed = allowed;
  }

  follow({ type, size, categories, doubt }: Clue): void {
    // A column that is both computed with and read as text is a number.
    if (!this.#hinted || (this.#hinted === 'string' && type === 'double')) this.#hinted = type;
    this.#hintedSize ??= size;
    this.categories ??= categories;
    if (doubt && !this.#isStated) this.doubts.add(doubt);
  }

  get field(): Field {
    const { name, type, categories } = this;
    if (type === 'vector') return { name, type, size: this.knownSize ?? 1 };
    if (isArrayType(type)) return { name, type };
    return {
      name,
      type,
      ...(categories && { categories }),
      ...(!this.#isStated && { isUntyped: true }),
    };
  }
}
