import type { PlainSpelling } from '../../../../../../engine/native/table-kernels.ts';
import type { Survey, Trial } from '../../cells/survey.ts';

/** The spelling that lies within each of a family's. */
const NARROWEST: Partial<Record<PlainSpelling, PlainSpelling>> = {
  double: 'long',
  'decimal-comma': 'long',
  timestamp: 'date',
};

/** Values that can tell a survey nothing new. */
export interface Passable {
  readonly spelling: PlainSpelling;
  /** Whether they may be misfits, which then go uncounted, of a reading that has already failed. */
  readonly hidesMisfits: boolean;
}

const fits = ({ misfits }: Trial): boolean => misfits.count === 0;

export function passableIn(survey: Survey): Passable {
  const spelling = takenByAll(survey, survey.trials);
  const wider = takenByAll(survey, contenders(survey));
  return { spelling: wider, hidesMisfits: wider !== spelling };
}

/** The trials less those that have failed, and would keep most values from the kernel. */
function contenders({ trials, spelling }: Survey): Trial[] {
  if (spelling.type) return trials.filter(fits);
  // In a column of three decimals, only the odd 0.125 tells against a point for thousands.
  const mark = trials.find((trial) => fits(trial) && trial.reading.type === 'double')?.reading
    .convention;
  const otherMark = mark && (mark === '.' ? ',' : '.');
  return trials.filter(
    (trial) => !otherMark || fits(trial) || trial.reading.convention !== otherMark,
  );
}

function takenByAll(survey: Survey, trials: readonly Trial[]): PlainSpelling {
  if (survey.spelling.type === 'string') return survey.count > 0 ? 'text' : 'none';
  if (survey.hasOnlyShortYears) return 'none';
  if (survey.trials.length === 0) return 'composed-text';
  const hasBothMarks = new Set(trials.map(({ reading }) => reading.convention)).size > 1;
  if (survey.disputed && hasBothMarks && trials.every(takesThreeDecimals)) return 'three-decimals';
  const own = new Set(trials.map(({ reading }) => reading.plain ?? 'none'));
  const shared = own.size > 1 ? new Set([...own].map((name) => NARROWEST[name] ?? name)) : own;
  return shared.size === 1 ? [...shared][0] : 'none';
}

/** 1.234 is a double with a decimal point, and a whole number with a decimal comma. */
function takesThreeDecimals({ reading }: Trial): boolean {
  return reading.plain === 'double' || reading.convention === ',';
}
