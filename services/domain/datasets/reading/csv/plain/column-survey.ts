import { MICROS_PER_DAY } from '../../../../../../engine/frame/time.ts';
import type { CellsOutcome, PlainSpelling } from '../../../../../../engine/native/table-kernels.ts';
import { isMeasured } from '../../../profiling/number-summary.ts';
import type { Range } from '../../../profiling/ranges.ts';
import type { Reading } from '../../cells/readings.ts';
import type { Survey, Trial } from '../../cells/survey.ts';
import type { Block } from './blocks.ts';
import { passableIn } from './passable.ts';
import { storedValue } from './stored-value.ts';

/** Longer text seldom comes twice. */
export const LONGEST_REMEMBERED = 40;

/**
 * Takes a column's survey to the same end as adding each value would. The kernel counts the values
 * that every reading still on trial is sure to take, and only the others are added one by one.
 */
export class ColumnSurvey {
  /** If so, the survey cannot say why no reading fits, should none do. */
  hasHiddenMisfits = false;
  readonly #survey: Survey;
  /** Values that have been added, and did nothing but count. */
  readonly #unremarkable = new Set<string>();
  readonly #mostRemembered: number;
  readonly #extremes = new Map<Trial, Extremes>();

  constructor(survey: Survey, mostRemembered: number) {
    this.#survey = survey;
    this.#mostRemembered = mostRemembered;
    for (const trial of survey.trials) {
      if (isMeasured(trial.reading.type)) this.#extremes.set(trial, new Extremes());
    }
  }

  /** The spelling to parse the next block with. */
  get spelling(): PlainSpelling {
    return passableIn(this.#survey).spelling;
  }

  /** `outcome` is of a block that was parsed with `spelling`. */
  add(outcome: CellsOutcome, { parts, lines }: Block): void {
    const survey = this.#survey;
    const { rows, codes, readAbove, texts } = outcome;
    if (outcome.count > 0) this.#passOver(outcome);
    const isKnown = texts.map((text) => this.#unremarkable.has(text));
    let counted = 0;
    for (let i = 0; i < rows.length; i++) {
      // How many misfits a reading is allowed depends on how many values came before.
      survey.addUnremarkable(readAbove[i] - counted + Number(isKnown[codes[i]]));
      counted = readAbove[i];
      if (isKnown[codes[i]]) continue;
      const text = texts[codes[i]];
      const at = { part: parts[rows[i]], line: lines[rows[i]] };
      if (!survey.add(text, at, this.#include)) continue;
      isKnown[codes[i]] = true;
      const hasRoom = this.#unremarkable.size < this.#mostRemembered;
      if (hasRoom && text.length <= LONGEST_REMEMBERED) this.#unremarkable.add(text);
    }
    survey.addUnremarkable(outcome.count - counted);
  }

  /** The range of the values under a reading that fits them all, if its type is measured. */
  rangeUnder(trial: Trial): Range | undefined {
    return this.#extremes.get(trial)?.range;
  }

  readonly #include = (trial: Trial, read: string): void => {
    const { type } = trial.reading;
    this.#extremes.get(trial)?.include(storedValue(type, read));
  };

  #passOver({ min, max }: CellsOutcome): void {
    const { spelling, hidesMisfits } = passableIn(this.#survey);
    this.hasHiddenMisfits ||= hidesMisfits;
    for (const trial of this.#survey.trials) {
      for (const value of [min, max])
        this.#extremes.get(trial)?.include(asReadBy(trial.reading, spelling, value));
    }
  }
}

/** What a reading makes of a value that the kernel read in `spelling`. */
function asReadBy({ type, convention }: Reading, spelling: PlainSpelling, value: number): number {
  if (spelling === 'date' && type === 'timestamp') return value * MICROS_PER_DAY;
  return spelling === 'three-decimals' && convention === ',' ? Math.round(value * 1000) : value;
}

class Extremes {
  #min: number | bigint = Infinity;
  #max: number | bigint = -Infinity;
  readonly #finite: [number, number] = [Infinity, -Infinity];

  include(value: number | bigint): void {
    if (value < this.#min) this.#min = value;
    if (value > this.#max) this.#max = value;
    const number = Number(value);
    if (!Number.isFinite(number)) return;
    this.#finite[0] = Math.min(this.#finite[0], number);
    this.#finite[1] = Math.max(this.#finite[1], number);
  }

  get range(): Range {
    if (this.#min > this.#max) return { min: Number.NaN, max: Number.NaN };
    const finite = this.#finite;
    return { min: this.#min, max: this.#max, ...(finite[0] <= finite[1] && { finite }) };
  }
}
