import { posix } from 'node:path';
import type { ZipEntry } from '../../../../../engine/formats/zip.ts';
import { quote } from '../../../../../engine/validation/errors.ts';
import { Problem } from '../../../problems.ts';
import { mebibytes } from '../../../wording.ts';
import type { Part } from '../context.ts';
import { checkUnpackedSize, totalBytes } from '../files/unpack.ts';
import { type DateSystem, type NumberFormat, numberFormat } from './number-formats.ts';
import { RichText, readXml } from './xml.ts';

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly entry: ZipEntry;
}

/** The sheets of a workbook, and the tables that their cells refer to. */
export interface Workbook {
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** By the index of a cell's style. */
  readonly formats: readonly NumberFormat[];
  readonly dateSystem: DateSystem;
}

interface Relationship {
  readonly id: string;
  readonly kind: string;
  readonly entry: ZipEntry;
}

/** Everything but the sheets is held in memory, and may be at most `mostBytes` of XML. */
export async function openWorkbook(
  part: Part,
  entries: readonly ZipEntry[],
  mostBytes: number,
): Promise<Workbook> {
  checkUnpackedSize(totalBytes(entries), part.bytes);
  const held = (entry: ZipEntry | undefined): ZipEntry | undefined => {
    if (!entry || entry.bytes <= mostBytes) return entry;
    throw new Problem(
      'too-large',
      `The workbook has more than ${mebibytes(mostBytes)} of text. Save the sheet as CSV.`,
    );
  };
  const byName = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  const relationshipsOf = async (owner: string): Promise<Relationship[]> => {
    const { dir, base } = posix.parse(owner.toLowerCase());
    const found: Relationship[] = [];
    await readXml(held(byName.get(posix.join(dir, '_rels', `${base}.rels`))), {
      open(_, { Id: id = '', Type = '', Target = '' }) {
        const entry = byName.get(posix.resolve('/', dir, Target).slice(1).toLowerCase());
        if (entry) found.push({ id, kind: posix.basename(Type), entry });
      },
    });
    return found;
  };
  const ofKind = (all: readonly Relationship[], wanted: string): ZipEntry | undefined =>
    held(all.find(({ kind }) => kind === wanted)?.entry);

  const main = ofKind(await relationshipsOf(''), 'officeDocument');
  const related = main?.name.endsWith('.xml') ? await relationshipsOf(main.name) : [];
  if (!related.some(({ kind }) => kind === 'worksheet')) {
    throw new Problem(
      'unreadable-file',
      `${quote(part.name)} is not an .xlsx workbook. Save the table as .xlsx or as CSV, and do not put one zip inside another.`,
    );
  }
  return {
    ...(await readSheetList(main, related)),
    strings: await readStrings(ofKind(related, 'sharedStrings')),
    formats: await readFormats(ofKind(related, 'styles')),
  };
}

async function readSheetList(
  main: ZipEntry | undefined,
  related: readonly Relationship[],
): Promise<Pick<Workbook, 'sheets' | 'dateSystem'>> {
  const sheets: Sheet[] = [];
  let dateSystem: DateSystem = 1900;
  await readXml(main, {
    open(element, attributes) {
      const { name = '', state = 'visible', date1904 } = attributes;
      if (element === 'workbookPr' && (date1904 === '1' || date1904 === 'true')) dateSystem = 1904;
      if (element !== 'sheet') return;
      const sheetId = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const entry = related.find(({ id, kind }) => id === sheetId && kind === 'worksheet')?.entry;
      if (entry) sheets.push({ name, isHidden: state !== 'visible', entry });
    },
  });
  return { sheets, dateSystem };
}

async function readStrings(entry: ZipEntry | undefined): Promise<string[]> {
  const strings: string[] = [];
  const richText = new RichText();
  await readXml(entry, {
    open: (name) => richText.open(name),
    close(name, text) {
      if (name === 'si') strings.push(richText.take());
      else richText.close(name, text);
    },
  });
  return strings;
}

async function readFormats(entry: ZipEntry | undefined): Promise<NumberFormat[]> {
  const codes = new Map<number, string | undefined>();
  const formats: NumberFormat[] = [];
  let section = '';
  await readXml(entry, {
    open(name, { numFmtId = '0', formatCode }) {
      const id = Number(numFmtId);
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      else if (name === 'numFmt' && section === 'numFmts') codes.set(id, formatCode);
      else if (name === 'xf' && section === 'cellXfs')
        formats.push(numberFormat(id, codes.get(id)));
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  return formats;
}
