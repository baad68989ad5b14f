import { dataError, type InputError, paramError, quote } from '../validation/errors.ts';
import { grouped } from '../validation/grouped.ts';
import { Cursor } from './pattern/cursor.ts';
import { Matcher } from './pattern/matcher.ts';
import { compile } from './pattern/program.ts';
import { type GroupNames, parse } from './pattern/syntax.ts';

const LONGEST_SOURCE = 10_000;

/**
 * A Java regular expression that runs in time linear in the text. It has a matcher of its own as
 * RE2 gives `$`, `\b` and empty repeats other meanings, and can be quadratic over all matches.
 */
export class Pattern {
  readonly source: string;
  readonly groupCount: number;
  readonly #groups: GroupNames;
  readonly #matcher: Matcher;

  /** Throws an InputError that names a mistake, or a construct that has no linear-time form. */
  constructor(source: string) {
    const cursor = new Cursor(source);
    if (source.length > LONGEST_SOURCE) {
      throw cursor.error(`has more than ${grouped(LONGEST_SOURCE)} characters`);
    }
    const { root, groups } = parse(cursor);
    const program = compile(root, () =>
      cursor.error('is too large once its counts are written out'),
    );
    this.source = source;
    this.groupCount = groups.length - 1;
    this.#groups = groups;
    this.#matcher = new Matcher(program, this.groupCount);
  }

  /** Whether any part of `text` matches. */
  test(text: string): boolean {
    return this.#start(text).find();
  }

  /** Whether the whole of `text` matches. */
  matches(text: string): boolean {
    return this.#start(text).matchWhole();
  }

  /** A group of the first match. Null without a match, or if the group took no part in it. */
  find(text: string, group = 0): string | null {
    return this.test(text) ? this.#group(text, group) : null;
  }

  /** The position of the first match in UTF-16 units, or -1. */
  search(text: string): number {
    return this.test(text) ? this.#matcher.captures[0] : -1;
  }

  /** The text of each match. */
  findAll(text: string): string[] {
    const matcher = this.#start(text);
    const { captures } = matcher;
    const found: string[] = [];
    while (matcher.find()) found.push(text.slice(captures[0], captures[1]));
    return found;
  }

  /**
   * The text between matches, as Java's `split` gives it. A positive `limit` is the most pieces,
   * 0 drops the empty pieces at the end, and a negative one keeps them.
   */
  split(text: string, limit = 0): string[] {
    const matcher = this.#start(text);
    const { captures } = matcher;
    const pieces: string[] = [];
    let from = 0;
    while (pieces.length + 1 !== limit && matcher.find()) {
      if (captures[1] === 0) continue;
      pieces.push(text.slice(from, captures[0]));
      from = captures[1];
    }
    pieces.push(text.slice(from));
    while (limit === 0 && from > 0 && pieces.at(-1) === '') pieces.pop();
    return pieces;
  }

  /**
   * `text` with each match replaced. In `replacement`, `$1` or a name in braces after `$` stands
   * for a group, and a backslash makes the next character plain. The result has `longest` units
   * at most, or is refused.
   */
  replaceAll(text: string, replacement: string, longest = 2 ** 26): string {
    const matcher = this.#start(text);
    let parts: (string | number)[] | undefined;
    let result = '';
    let from = 0;
    while (matcher.find()) {
      parts ??= this.#parseReplacement(replacement);
      result += text.slice(from, matcher.captures[0]);
      for (const part of parts) {
        result += typeof part === 'string' ? part : (this.#group(text, part) ?? '');
        if (result.length > longest) {
          throw dataError(`Replacing ${quote(this.source)} gives over ${longest} characters.`);
        }
      }
      from = matcher.captures[1];
    }
    return result + text.slice(from);
  }

  #start(text: string): Matcher {
    const { longestText } = this.#matcher;
    if (text.length > longestText) {
      const limit = `The pattern ${quote(this.source)} takes up to ${longestText} characters`;
      throw dataError(`${limit}, and the text has ${text.length}. A smaller pattern takes more.`);
    }
    this.#matcher.reset(text);
    return this.#matcher;
  }

  #group(text: string, group: number): string | null {
    if (!(group >= 0 && group <= this.groupCount)) throw this.#noGroup(group);
    const { captures } = this.#matcher;
    return captures[2 * group] < 0
      ? null
      : text.slice(captures[2 * group], captures[2 * group + 1]);
  }

  #noGroup(group: number | string): InputError {
    return paramError([], `The pattern ${quote(this.source)} has no group ${quote(group)}.`);
  }

  /** Plain text, and the numbers of groups. */
  #parseReplacement(replacement: string): (string | number)[] {
    const pieces = replacement.matchAll(/([^\\$]+)|\\(.)|\$\{(\w+)\}|\$(\d+)|./gs);
    return [...pieces].flatMap(([whole, plain, escaped, name, digits]) => {
      if (plain ?? escaped) return [plain ?? escaped];
      if (name) {
        if (!this.#groups.includes(name)) throw this.#noGroup(name);
        return [this.#groups.indexOf(name)];
      }
      if (!digits) {
        const problem = `The replacement ${quote(replacement)} has a stray ${whole}`;
        throw paramError([], `${problem}. Put a backslash before it.`);
      }
      // A number takes further digits only while they still name a group.
      let length = 1;
      while (length < digits.length && +digits.slice(0, length + 1) <= this.groupCount) length++;
      return [+digits.slice(0, length), digits.slice(length)];
    });
  }
}
