import type { Anchor } from './anchors.ts';
import type { CharSet } from './characters.ts';
import type { Node, Repeat } from './syntax.ts';

export const ACCEPT = 0;
/** Reads a character of `sets[argument]`. */
export const READ = 1;
/** Tries `next`, and failing that `argument`. */
export const FORK = 2;
/** Notes the position in capture `argument`. */
export const SAVE = 3;
/** Goes on if `anchors[argument]` holds. */
export const CHECK = 4;

export interface Instruction {
  readonly op: number;
  next: number;
  argument: number;
}

/** A pattern as a graph of steps, in which every cycle reads a character. */
export interface Program {
  readonly instructions: readonly Instruction[];
  readonly start: number;
  readonly sets: readonly CharSet[];
  readonly anchors: readonly Anchor[];
}

/** Counts such as `{1000}` are written out, so this bounds them too. */
const MOST_PARTS = 20_000;

/** `tooLarge` makes the error for a pattern past the limit. */
export function compile(root: Node, tooLarge: () => Error): Program {
  const instructions: Instruction[] = [{ op: ACCEPT, next: 0, argument: 0 }];
  const sets = new Map<CharSet, number>();
  const anchors: Anchor[] = [];
  const add = (op: number, next: number, argument: number): number =>
    instructions.push({ op, next, argument }) - 1;
  let parts = 0;

  /*
   * Returns the first step of `node`, which goes on to `moved` if it read a character and to
   * `still` if not. They differ inside a repeat, which Java ends after a round that read nothing.
   */
  function emit(node: Node, still: number, moved: number): number {
    if (++parts > MOST_PARTS) throw tooLarge();
    switch (node.kind) {
      case 'character':
        if (!sets.has(node.set)) sets.set(node.set, sets.size);
        return add(READ, moved, sets.get(node.set) as number);
      case 'anchor':
        return add(CHECK, still, anchors.push(node.holds) - 1);
      case 'choice':
        return node.parts
          .map((part) => emit(part, still, moved))
          .reduceRight((rest, first) => add(FORK, first, rest));
      case 'group': {
        const closed = add(SAVE, moved, 2 * node.number + 1);
        const closedStill = still === moved ? closed : add(SAVE, still, 2 * node.number + 1);
        return add(SAVE, emit(node.body, closedStill, closed), 2 * node.number);
      }
      case 'sequence':
        return emitSequence(node.parts, still, moved);
      case 'repeat':
        return emitRepeat(node, still, moved);
    }
  }

  function emitSequence(nodes: readonly Node[], still: number, moved: number): number {
    let [ifStill, ifMoved] = [still, moved];
    for (const node of nodes.toReversed()) {
      const after = ifMoved;
      ifMoved = emit(node, after, after);
      ifStill = ifStill === after || !canBeEmpty(node) ? ifMoved : emit(node, ifStill, after);
    }
    return ifStill;
  }

  function emitRepeat({ body, min, max, isLazy }: Repeat, still: number, moved: number): number {
    const mayStall = canBeEmpty(body);
    const round = (exit: number, again: number, isOptional: boolean): number => {
      const first = emit(body, mayStall ? exit : again, again);
      if (!isOptional) return first;
      return isLazy ? add(FORK, exit, first) : add(FORK, first, exit);
    };
    if (max === 0) return still;
    let again = moved;
    if (max === Infinity) {
      again = add(FORK, 0, 0);
      const first = round(moved, again, false);
      [instructions[again].next, instructions[again].argument] = isLazy
        ? [moved, first]
        : [first, moved];
      if (min <= 1 && still === moved) return min === 0 ? again : first;
    }
    const rounds = max === Infinity ? min : max;
    if (rounds > MOST_PARTS) throw tooLarge();
    for (let done = rounds - 1; done > 0; done--) again = round(moved, again, done >= min);
    return round(still, again, min === 0);
  }

  const start = emit(root, 0, 0);
  return { instructions, start, sets: [...sets.keys()], anchors };
}

function canBeEmpty(node: Node): boolean {
  switch (node.kind) {
    case 'character':
      return false;
    case 'anchor':
      return true;
    case 'sequence':
      return node.parts.every(canBeEmpty);
    case 'choice':
      return node.parts.some(canBeEmpty);
    case 'group':
      return canBeEmpty(node.body);
    case 'repeat':
      return node.min === 0 || canBeEmpty(node.body);
  }
}
