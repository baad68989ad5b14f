import { analyse } from 'chardet';
import iconv from 'iconv-lite';

interface CodePage {
  readonly name: string;
  /** What chardet calls it, and the ISO page that it extends. */
  readonly aliases: readonly string[];
  /** Splits bytes, read as Latin-1, into characters or words. Group 1 takes the usual ones. */
  readonly usual: RegExp;
  /** For a page that is easily taken for a commoner one: what its text has, and the other's seldom. */
  readonly telltale?: RegExp;
}

/** A page of two-byte characters, whose common ones have these first bytes. */
function twoByte(first: string, second = '\\xa1-\\xfe'): RegExp {
  return new RegExp(`([${first}][${second}])|[\\x81-\\xfe][^]`, 'g');
}

/** A page whose upper half is an alphabet: a word is all in it, in one case or capitalised. */
function alphabet(upper: string, lower: string, signs: string): RegExp {
  const letter = `[A-Za-z${upper}${lower}]`;
  const word = `[${upper}]?[${lower}]+|[${upper}]+`;
  return new RegExp(`((?<!${letter})(?:${word})(?!${letter})|[${signs}])`, 'g');
}

/** Accents and signs come alone or in twos and threes, between ASCII characters. */
const ACCENTS =
  /(?<![\x80-\xff])([\x80-\xff]|(?<=[A-Za-z])[\x80-\xff]{2,3}|[\xc0-\xff]{2}(?=[a-z]))(?![\x80-\xff])/g;

/** Letters such as š, ž, ł, ą, ş, ě, ř and ő, whose bytes are signs or rarer letters in the West. */
const CENTRAL_EUROPEAN =
  /[\x8a\x8c-\x8f\x9a\x9c-\x9f]|[\xa3\xa5\xaf\xb3\xb9\xba\xbe\xbf\xe6\xec\xf0\xf8\xfb\xfd\xfe][a-z]|\xf5(?!e)/;

/** About two in five Big5 characters end so, and no common one of GBK or CP949 does. */
const ASCII_SECOND_BYTE = /(?<![\x80-\xff])(?:[\x80-\xff]{2})*[\x80-\xff][\x40-\x7e]/;

/** In order of preference, where nothing tells them apart. */
const CODE_PAGES: readonly CodePage[] = [
  { name: 'windows-1252', aliases: ['windows-1252', 'ISO-8859-1'], usual: ACCENTS },
  { name: 'cp949', aliases: ['EUC-KR'], usual: twoByte('\\xa1-\\xa3\\xa7\\xb0-\\xc8') },
  {
    name: 'windows-1251',
    aliases: ['windows-1251'],
    usual: alphabet(
      '\\xc0-\\xdf\\xa8\\xaa\\xaf\\xb2',
      '\\xe0-\\xff\\xb3\\xb8\\xba\\xbf',
      '\\x96\\x97\\xab\\xb9\\xbb',
    ),
  },
  { name: 'gbk', aliases: ['GB18030'], usual: twoByte('\\xa1\\xa3\\xb0-\\xd7') },
  {
    name: 'shift_jis',
    aliases: ['Shift_JIS'],
    usual: twoByte('\\x81-\\x83\\x88-\\x98', '\\x40-\\xfc'),
  },
  {
    name: 'big5',
    aliases: ['Big5'],
    usual: twoByte('\\xa1\\xa4-\\xc6', '\\x40-\\xfe'),
    telltale: ASCII_SECOND_BYTE,
  },
  { name: 'euc-jp', aliases: ['EUC-JP'], usual: twoByte('\\xa1\\xa3-\\xa5\\xb0-\\xcf') },
  {
    name: 'windows-1250',
    aliases: ['windows-1250', 'ISO-8859-2'],
    usual: ACCENTS,
    telltale: CENTRAL_EUROPEAN,
  },
];

/** Pages whose shares of usual text are this close are told apart by chardet. */
const CLOSE = 0.1;
/** Below this, of 100, chardet's confidence is noise. */
const CONFIDENT = 25;

/**
 * The legacy code pages in which `sample` is the most usual text, the likeliest first. chardet's letter frequencies need
 * whole sentences, and a table often has only a few names, so they only break ties.
 */
export function guessEncodings(sample: Buffer): string[] {
  const text = sample.toString('latin1');
  const scored = CODE_PAGES.filter(
    ({ name, telltale }) =>
      (telltale?.test(text) ?? true) && !iconv.decode(sample, name).includes('\ufffd'),
  ).map((page) => ({ ...page, share: usualShare(text, page.usual) }));
  const best = Math.max(...scored.map(({ share }) => share));
  const close = scored.filter(({ share }) => share >= best - CLOSE);
  for (const { name, confidence } of analyse(sample)) {
    const page = close.find(({ aliases }) => aliases.includes(name));
    if (page && confidence >= CONFIDENT) return [page.name];
  }
  return close.filter(({ share }) => share === best).map(({ name }) => name);
}

function usualShare(text: string, usual: RegExp): number {
  const highBytes = (bytes: string): number => bytes.replace(/[^\x80-\xff]/g, '').length;
  let count = 0;
  for (const [, match = ''] of text.matchAll(usual)) count += highBytes(match);
  return count / highBytes(text);
}
