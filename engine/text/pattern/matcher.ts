import { ACCEPT, CHECK, FORK, type Program, READ, SAVE } from './program.ts';

/** The steps of a program times the length of a text, which bounds both time and memory. */
const MOST_WORK = 2 ** 26;
/** Buffers with more items than this are let go after the text that needed them. */
const MOST_KEPT = 2 ** 14;

/**
 * Backtracks in Java's order, and so finds Java's matches. It never takes a step twice at one
 * position, even in a later search of the same text, so finding all matches takes linear time.
 */
export class Matcher {
  /** Where each group of the latest match starts and ends, or -1. */
  readonly captures: Int32Array;
  readonly longestText: number;
  readonly #program: Program;
  /** For each set and each ASCII character, 1 if it is a member. */
  readonly #ascii: Uint8Array;
  /** For each ASCII character, 1 if a match may start with it. */
  readonly #openers = new Uint8Array(128);
  /** Steps where paths meet have a number from 0, and the others -1. */
  readonly #junctions: Int32Array;
  readonly #junctionCount: number;
  /** A bit for each position and junction. */
  #visited = new Int32Array(64);
  /** Pairs of a step and a position to try, or of a capture's complement and its earlier value. */
  #stack = new Int32Array(64);
  #text = '';
  #from = 0;

  constructor(program: Program, groupCount: number) {
    const { instructions, sets, start } = program;
    this.#program = program;
    this.captures = new Int32Array(2 * (groupCount + 1));
    this.longestText = Math.floor(MOST_WORK / instructions.length);
    this.#ascii = new Uint8Array(128 * sets.length).map((_, i) => Number(sets[i >> 7](i & 127)));

    const arrivals = new Int32Array(instructions.length);
    arrivals[start]++;
    for (const { op, next, argument } of instructions) {
      arrivals[next]++;
      if (op === FORK) arrivals[argument]++;
    }
    let count = 0;
    this.#junctions = arrivals.map((paths, step) => (paths > 1 && step > 0 ? count++ : -1));
    this.#junctionCount = count;

    const leading = new Set([start]);
    for (const step of leading) {
      const { op, next, argument } = instructions[step];
      if (op === ACCEPT) this.#openers.fill(1);
      if (op === FORK) leading.add(argument);
      if (op !== READ) leading.add(next);
      else for (let c = 0; c < 128; c++) this.#openers[c] |= this.#ascii[128 * argument + c];
    }
  }

  /** Starts on a text, of `longestText` units at most. */
  reset(text: string): void {
    const words = (((text.length + 1) * this.#junctionCount) >> 5) + 1;
    if (words > this.#visited.length || this.#visited.length > MOST_KEPT) {
      this.#visited = new Int32Array(words);
    } else for (let i = 0; i < words; i++) this.#visited[i] = 0;
    if (this.#stack.length > MOST_KEPT) this.#stack = new Int32Array(64);
    this.#text = text;
    this.#from = 0;
  }

  /** Moves to the next match. Returns false if there is none. */
  find(): boolean {
    const text = this.#text;
    const openers = this.#openers;
    this.#clearCaptures();
    for (let at = this.#from; at <= text.length; at += widthAt(text, at)) {
      while (at < text.length && text.charCodeAt(at) < 128 && !openers[text.charCodeAt(at)]) at++;
      if (!this.#matchAt(at, 0)) continue;
      const end = this.captures[1];
      // The steps that led to this match have not failed, and the next one may start on them.
      for (let i = 0, bit = end * this.#junctionCount; i < this.#junctionCount; i++, bit++) {
        this.#visited[bit >> 5] &= ~(1 << bit);
      }
      this.#from = end > at ? end : end + widthAt(text, end);
      return true;
    }
    return false;
  }

  /** Whether the whole text matches. */
  matchWhole(): boolean {
    this.#clearCaptures();
    return this.#matchAt(0, this.#text.length);
  }

  #clearCaptures(): void {
    for (let i = 2; i < this.captures.length; i++) this.captures[i] = -1;
  }

  #matchAt(first: number, leastEnd: number): boolean {
    const { instructions, sets, anchors } = this.#program;
    const { captures } = this;
    const text = this.#text;
    const visited = this.#visited;
    let step = this.#program.start;
    let at = first;
    let depth = 0;
    for (;;) {
      const { op, next, argument } = instructions[step];
      let goesOn = true;
      if (this.#junctions[step] >= 0) {
        const bit = at * this.#junctionCount + this.#junctions[step];
        goesOn = (visited[bit >> 5] & (1 << bit)) === 0;
        visited[bit >> 5] |= 1 << bit;
      }
      if (goesOn && op === READ) {
        const c = at < text.length ? (text.codePointAt(at) as number) : -1;
        goesOn = c < 128 ? c >= 0 && this.#ascii[128 * argument + c] === 1 : sets[argument](c);
        at += c > 0xffff ? 2 : 1;
      } else if (goesOn && op === FORK) {
        depth = this.#push(depth, argument, at);
      } else if (goesOn && op === SAVE) {
        depth = this.#push(depth, ~argument, captures[argument]);
        captures[argument] = at;
      } else if (goesOn && op === CHECK) {
        goesOn = anchors[argument](text, at);
      } else if (goesOn && at >= leastEnd) {
        captures[0] = first;
        captures[1] = at;
        return true;
      } else goesOn = false;

      step = goesOn ? next : -1;
      while (step < 0) {
        if (depth === 0) return false;
        at = this.#stack[--depth];
        step = this.#stack[--depth];
        if (step < 0) captures[~step] = at;
      }
    }
  }

  #push(depth: number, step: number, at: number): number {
    if (depth === this.#stack.length) {
      const grown = new Int32Array(2 * depth);
      grown.set(this.#stack);
      this.#stack = grown;
    }
    this.#stack[depth] = step;
    this.#stack[depth + 1] = at;
    return depth + 2;
  }
}

function widthAt(text: string, at: number): number {
  return at < text.length && (text.codePointAt(at) as number) > 0xffff ? 2 : 1;
}
