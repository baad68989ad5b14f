import { MICROS_PER_DAY } from '../../../../../../engine/frame/time.ts';
import type { CellsOutcome, PlainSpelling } from '../../../../../../engine/native/table-kernels.ts';
import { isMeasured } from '../../../profiling/number-summary.ts';
import type { Range } from '../../../profiling/ranges.ts';
import type { Survey, Trial } from '../../cells/survey.ts';
import type { Block } from './blocks.ts';
import { storedValue } from './stored-value.ts';

/** The spelling that lies within each of a family's. */
const NARROWEST: Partial<Record<PlainSpelling, PlainSpelling>> = {
  double: 'long',
  'decimal-comma': 'long',
  timestamp: 'date',
};

/** Longer text seldom comes twice. */
export const LONGEST_REMEMBERED = 40;

/**
 * Takes a column's survey to the same end as adding each value would. The kernel counts the values
 * that every reading still on trial is sure to take, and only the others are added one by one.
 */
export class ColumnSurvey {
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

  /** The values that can tell the survey nothing new. */
  get spelling(): PlainSpelling {
    const { spelling, trials, count, hasOnlyShortYears } = this.#survey;
    if (spelling.type === 'string') return count > 0 ? 'text' : 'none';
    if (hasOnlyShortYears) return 'none';
    if (trials.length === 0) return 'composed-text';
    // The misfits of a requested type show only in an error, which the general reader words.
    const open = spelling.type ? trials.filter(({ misfits }) => misfits.count === 0) : trials;
    const own = new Set(open.map(({ reading }) => reading.plain ?? 'none'));
    const shared = own.size > 1 ? new Set([...own].map((name) => NARROWEST[name] ?? name)) : own;
    return shared.size === 1 ? [...shared][0] : 'none';
  }

  /** `outcome` is of a block that was parsed with `spelling`. */
  add(outcome: CellsOutcome, { parts, lines }: Block): void {
    const survey = this.#survey;
    const { rows, codes, readAbove, texts } = outcome;
    if (outcome.count > 0) this.#includePlain(outcome);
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

  #includePlain({ min, max }: CellsOutcome): void {
    const areDays = this.spelling === 'date';
    for (const trial of this.#survey.trials) {
      const scale = areDays && trial.reading.type === 'timestamp' ? MICROS_PER_DAY : 1;
      for (const value of [min, max]) this.#extremes.get(trial)?.include(value * scale);
    }
  }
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
