import type { Field } from '../../../../engine/frame/field.ts';
import { quote } from '../../../../engine/validation/errors.ts';
import { composed, type DecimalMark, meansMissing } from '../../datasets/reading/cells/cell.ts';
import { PLAIN_LONG, unitlessParser } from '../../datasets/reading/cells/numbers.ts';
import { Problem } from '../../problems.ts';

type CellReader = (text: string) => string | null;

/** The decimal mark that spreadsheets use with each separator. */
const usualMark = (delimiter: string): DecimalMark => (delimiter === ';' ? ',' : '.');

const WHOLE = new RegExp(`^${PLAIN_LONG}$`);
/** With any number of decimals but three, a point cannot separate thousands. */
const SURELY_DECIMAL = new RegExp(String.raw`^${PLAIN_LONG}\.(?:\d\d?|\d{4,})$`);

const ADVICE = 'Use a decimal point, no thousands separator, and commas between values.';

/**
 * Respells one body's values as an upload would: accents are composed, words such as NA are null
 * outside text columns, and numbers may have a decimal comma, separators or a currency sign. A reply
 * has no place for a warning, so a guess is refused.
 */
export class CsvValues {
  readonly #usual: DecimalMark;
  /** The body's decimal mark, a number that has it, and whether that could be read another way. */
  #seen: { mark: DecimalMark; example: string; isSure: boolean } | undefined;
  #doubt: string | undefined;

  constructor(delimiter: string) {
    this.#usual = usualMark(delimiter);
  }

  readerOf({ type }: Field): CellReader {
    if (type === 'string') return composed;
    const read = type === 'double' || type === 'long' ? this.#numberReader() : String;
    return (text) => (meansMissing(text) ? null : read(text));
  }

  /** Call it after the last row. */
  requireNoDoubt(): void {
    if (this.#doubt === undefined || this.#seen?.isSure) return;
    const detail = `${quote(this.#doubt)} may have decimals or thousands, and no other number tells which. ${ADVICE}`;
    throw new Problem('invalid-data', detail);
  }

  /** Text that is not a number is passed on, for the predictor to refuse by row and column. */
  #numberReader(): (text: string) => string {
    const [withPoint, withComma] = [unitlessParser('.'), unitlessParser(',')];
    return (text) => {
      if (WHOLE.test(text)) return text;
      const point = withPoint(text);
      const comma = SURELY_DECIMAL.test(text) ? undefined : withComma(text);
      if (point === comma) return point ?? text;
      if (point === undefined || comma === undefined) this.#see(point ? '.' : ',', text);
      else this.#guess(text);
      return (this.#seen?.mark === ',' ? comma : point) ?? text;
    };
  }

  /** For a number such as 1.234, which either mark can read. */
  #guess(example: string): void {
    const hasPoint = example.includes('.');
    // Only a point between commas or tabs, or a comma between semicolons, needs no other proof.
    this.#seen ??= { mark: hasPoint ? '.' : this.#usual, example, isSure: false };
    if (!this.#seen.isSure && hasPoint !== (this.#usual === '.')) this.#doubt ??= example;
  }

  #see(mark: DecimalMark, example: string): void {
    if (this.#seen && this.#seen.mark !== mark) {
      const both = `${quote(this.#seen.example)} and ${quote(example)}`;
      throw new Problem('invalid-data', `Numbers are written both as ${both}. ${ADVICE}`);
    }
    if (!this.#seen?.isSure) this.#seen = { mark, example, isSure: true };
  }
}
