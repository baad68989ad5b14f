import { Examples } from '../../../wording.ts';
import type { Position } from '../context.ts';
import { detached } from '../files/text.ts';
import { type Cell, Literal, meansMissing, textOf } from './cell.ts';
import { hasShortYear } from './dates.ts';
import type { Liberty } from './liberties.ts';
import { type Reading, readingsFor, type Spelling, textReading } from './readings.ts';

/** A value and where it is, for a message. */
export interface Sighting extends Position {
  readonly text: string;
}

/** How one reading has fared on a column. */
export class Trial {
  readonly reading: Reading;
  readonly misfits = new Examples<Sighting>();
  readonly liberties = new Map<Liberty, Examples<Sighting>>();

  constructor(reading: Reading) {
    this.reading = reading;
  }
}

/** Hears how a value reads under each reading that has fitted all so far. */
type OnFit = (trial: Trial, read: string) => void;

/** A reading is given up once it has missed this many values, and more than this share of them. */
const FEW = 50;
export const FEW_SHARE = 0.1;

/** Tries every reading on the values of a column, in one pass and in bounded memory. */
export class Survey {
  readonly spelling: Spelling;
  readonly asText: Trial;
  /** The readings that fit all values, or nearly all. */
  trials: Trial[];
  /** How many values there are, besides those that mean "missing". */
  count = 0;
  /** Text such as NA, which is missing unless the column is text. */
  readonly missingWords = new Examples<Sighting>();
  /** Error cells and NaN, which are missing in any column. */
  readonly missingLiterals = new Examples<Sighting>();
  /** A value on which two readings that both fit disagree. */
  disputed?: Sighting;
  hasLiteral = false;
  hasOnlyShortYears = true;
  first?: Sighting;

  /** Whether the value in hand has missed a reading, or taken a liberty. */
  #isRemarkable = false;
  #noted: Liberty[] = [];
  readonly #note = (liberty: Liberty): void => {
    this.#noted.push(liberty);
  };

  constructor(spelling: Spelling, composesText: boolean) {
    this.spelling = spelling;
    this.asText = new Trial(textReading(composesText && !spelling.type));
    this.trials = readingsFor(spelling).map((reading) => new Trial(reading));
  }

  get isEmpty(): boolean {
    return this.count + this.missingWords.count + this.missingLiterals.count === 0;
  }

  /** Returns whether the value is unremarkable: were it to come again, it would only be counted. */
  add(cell: NonNullable<Cell>, at: Position, onFit?: OnFit): boolean {
    if (cell instanceof Literal && cell.kind === 'missing') {
      this.missingLiterals.add(() => sighting(cell, at));
    } else if (typeof cell === 'string' && meansMissing(cell)) {
      this.missingWords.add(() => sighting(cell, at));
    } else {
      this.#isRemarkable = false;
      this.count++;
      this.first ??= sighting(cell, at);
      this.hasLiteral ||= typeof cell !== 'string';
      this.hasOnlyShortYears &&= typeof cell === 'string' && hasShortYear(cell);
      this.#attempt(this.asText, cell, at);
      this.#attemptAll(cell, at, onFit);
      return !this.#isRemarkable;
    }
    return false;
  }

  addUnremarkable(count: number): void {
    this.count += count;
  }

  #attemptAll(cell: Cell, at: Position, onFit?: OnFit): void {
    let agreed: string | undefined;
    let hasMissed = false;
    for (const trial of this.trials) {
      const value = this.#attempt(trial, cell, at);
      if (value === undefined) hasMissed = true;
      else if (trial.misfits.count === 0) {
        onFit?.(trial, value);
        if (!trial.reading.convention) continue;
        agreed ??= value;
        if (value !== agreed) this.disputed ??= sighting(cell, at);
      }
    }
    if (!hasMissed || this.spelling.type) return;
    const tolerated = Math.max(FEW, this.count * FEW_SHARE);
    this.trials = this.trials.filter(({ misfits }) => misfits.count <= tolerated);
  }

  #attempt(trial: Trial, cell: Cell, at: Position): string | undefined {
    const value = trial.reading.read(cell, this.#note);
    if (value === undefined) trial.misfits.add(() => sighting(cell, at));
    this.#isRemarkable ||= value === undefined || this.#noted.length > 0;
    if (this.#noted.length === 0) return value;
    for (const liberty of value === undefined ? [] : new Set(this.#noted)) {
      const examples = trial.liberties.get(liberty) ?? new Examples<Sighting>();
      examples.add(() => sighting(cell, at));
      trial.liberties.set(liberty, examples);
    }
    this.#noted = [];
    return value;
  }
}

const LONGEST_SHOWN = 400;

function sighting(cell: Cell, { part, line }: Position): Sighting {
  return { part, line, text: detached(textOf(cell).slice(0, LONGEST_SHOWN)) };
}
