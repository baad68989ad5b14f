import type { DataType } from '../../../../../engine/frame/field.ts';
import { pointerTo, quote } from '../../../../../engine/validation/errors.ts';
import { Problem } from '../../../problems.ts';
import { counted, type Examples } from '../../../wording.ts';
import type { Locate } from '../context.ts';
import type { Habits } from './cell.ts';
import { LIBERTIES, needsRequest } from './liberties.ts';
import type { Convention } from './readings.ts';
import { FEW_SHARE, type Sighting, type Survey, type Trial } from './survey.ts';

export interface SurveyedColumn {
  readonly name: string;
  readonly survey: Survey;
}

/** How a column is read, and what its user should know about that. */
export interface Choice {
  readonly trial: Trial;
  readonly warnings: readonly string[];
}

interface Setting {
  readonly habits: Habits;
  readonly locate: Locate;
  /** The conventions that some column can be read by, and by no other. */
  readonly proven: ReadonlySet<Convention | undefined>;
}

/** Chooses the narrowest reading that fits every value of each column. */
export function chooseReadings(
  columns: readonly SurveyedColumn[],
  habits: Habits,
  locate: Locate,
): Choice[] {
  const proven = new Set(
    columns.flatMap(({ survey }) => {
      const rivals = rivalsOf(survey);
      return rivals.length === 1 && !survey.spelling.type ? [rivals[0].reading.convention] : [];
    }),
  );
  return columns.map((column) => {
    const setting = { habits, locate, proven };
    const { trial, warnings } = choose(column, setting);
    const all = [...warnings, ...changesMade(column.survey, trial, locate)];
    return { trial, warnings: all.map((warning) => `Column ${quote(column.name)} ${warning}`) };
  });
}

const isNumeric = ({ reading }: Trial): boolean =>
  reading.type === 'long' || reading.type === 'double';

/** The narrowest reading that fits, and the one of the other convention if that fits too. */
function rivalsOf(survey: Survey): Trial[] {
  const fitting = survey.trials.filter(
    ({ misfits, liberties }) =>
      misfits.count === 0 && (survey.spelling.type || ![...liberties.keys()].some(needsRequest)),
  );
  const [first] = fitting;
  const rival = fitting.find(
    (trial) =>
      first.reading.convention &&
      trial.reading.convention &&
      trial.reading.convention !== first.reading.convention &&
      isNumeric(trial) === isNumeric(first),
  );
  return [first, rival].filter((trial) => trial !== undefined);
}

function choose(column: SurveyedColumn, setting: Setting): Choice {
  const { survey } = column;
  const requested = survey.spelling.type;
  if (requested === 'string' || (!requested && survey.count === 0)) return asText(survey);
  const rivals = rivalsOf(survey);
  const [trial] = rivals;
  if (!trial && requested) throw doesNotFit(column, requested, setting.locate);
  if (!trial) return asText(survey, whyText(survey, setting.locate));

  const { type } = trial.reading;
  const isQuoted = setting.habits.quotesText && !survey.hasLiteral && !requested;
  if (isQuoted && (isNumeric(trial) || type === 'boolean')) {
    return asText(
      survey,
      `its values are in quotes. To read them as ${type}, set the option "types".`,
    );
  }
  if (rivals.length > 1 && survey.disputed) return settle(column, rivals, survey.disputed, setting);
  const isUnusual =
    rivals.length === 1 && trial.reading.convention === ',' && setting.habits.mark === '.';
  const warning =
    'was read with a comma as its decimal mark. To keep it as text, set the option "types".';
  return { trial, warnings: isUnusual && !survey.spelling.decimal ? [warning] : [] };
}

function asText(survey: Survey, reason?: string): Choice {
  return { trial: survey.asText, warnings: reason ? [`stays text, because ${reason}`] : [] };
}

/** Decides between 1.234 and 1234, or 3 April and 4 March, from the rest of the file. */
function settle(
  { name, survey }: SurveyedColumn,
  rivals: readonly Trial[],
  disputed: Sighting,
  { habits, locate, proven }: Setting,
): Choice {
  const value = `${quote(disputed.text)} on ${locate(disputed)}`;
  const option = isNumeric(rivals[0]) ? 'decimal' : 'dateFormat';
  const guessed = (trial: Trial, isSafe: boolean): Choice => {
    const result = trial.reading.read(disputed.text, () => {});
    const warning = `can be read in two ways, and ${value} was read as ${result}. If that is wrong, set the option "${option}".`;
    return { trial, warnings: isSafe ? [] : [warning] };
  };

  const backed = rivals.filter(({ reading }) => proven.has(reading.convention));
  const withPoint = rivals.find(({ reading }) => reading.convention === '.');
  const hasPoint = disputed.text.includes('.');
  if (backed.length === 1) {
    return guessed(backed[0], withPoint !== undefined && (backed[0] === withPoint || !hasPoint));
  }
  if (withPoint && hasPoint) return guessed(withPoint, habits.mark !== ',');
  if (withPoint && habits.mark === '.') return guessed(withPoint, false);

  const doubt = withPoint
    ? `the comma in ${value} may mark decimals or thousands. Set the option "decimal" to "," or ".".`
    : `${value} may have the day or the month first. Set the option "dateFormat", such as dd/MM/yyyy or MM/dd/yyyy.`;
  if (!survey.spelling.type) return asText(survey, doubt);
  throw Problem.at('invalid-data', `/options/${option}`, `In column ${quote(name)}, ${doubt}`);
}

function show(examples: Examples<Sighting>, locate: Locate): string {
  return examples.list((sighting) => `${quote(sighting.text)} on ${locate(sighting)}`);
}

function closest(trials: readonly Trial[]): Trial | undefined {
  return trials.toSorted((a, b) => a.misfits.count - b.misfits.count)[0];
}

const KINDS: Partial<Record<DataType, string>> = {
  long: 'numbers',
  double: 'numbers',
  boolean: 'true or false',
  date: 'dates',
  timestamp: 'times',
};

/** In a small table, this many misfits are few whatever their share. */
const ALWAYS_FEW = 3;

/** Why a column that looks like something else is text, if it does. */
function whyText(survey: Survey, locate: Locate): string | undefined {
  if (survey.hasOnlyShortYears && survey.first) {
    return `dates such as ${quote(survey.first.text)} have a year of two digits. Set the option "dateFormat", such as dd/MM/yy or MM/dd/yy.`;
  }
  const trial = closest(survey.trials);
  const kind = trial && KINDS[trial.reading.type];
  if (!trial || !kind) return undefined;
  const { misfits, liberties } = trial;
  for (const [liberty, examples] of misfits.count === 0 ? liberties : []) {
    if (!needsRequest(liberty)) continue;
    return `it has ${LIBERTIES[liberty].has}: ${show(examples, locate)}. To read them as numbers, give it the type double in the option "types".`;
  }
  const few = Math.max(ALWAYS_FEW, survey.count * FEW_SHARE);
  if (misfits.count > few || misfits.count * 2 > survey.count) return undefined;
  const remedy = misfits.first.every(({ text }) => /^0\d+$/.test(text))
    ? 'To drop the leading zeros, set the option "types".'
    : 'If they mean "missing", list them in the option "nullValues".';
  return `among its ${kind} it has ${counted(misfits.count, 'other value')}: ${show(misfits, locate)}. ${remedy}`;
}

function doesNotFit({ name, survey }: SurveyedColumn, type: DataType, locate: Locate): Problem {
  const { misfits } = closest(survey.trials) ?? survey.asText;
  return Problem.at(
    'invalid-data',
    pointerTo(['options', 'types', name]),
    `Column ${quote(name)} cannot be read as ${type}, because of ${show(misfits, locate)}. ` +
      'Choose another type, say how values are written ("decimal", "dateFormat"), or list what means "missing" in the option "nullValues".',
  );
}

function changesMade(survey: Survey, trial: Trial, locate: Locate): string[] {
  const changes = Array.from(trial.liberties, ([liberty, examples]) => {
    const { has, outcome } = LIBERTIES[liberty];
    return `has ${has}, which were ${outcome}: ${show(examples, locate)}.`;
  });
  const words = trial === survey.asText ? [] : [survey.missingWords];
  for (const examples of [...words, survey.missingLiterals]) {
    if (examples.count === 0) continue;
    changes.push(
      `has ${counted(examples.count, 'value')} read as missing: ${show(examples, locate)}.`,
    );
  }
  return changes;
}
