import type { Field } from '../../../frame/field.ts';
import { type ColumnPairParams, columnPairs } from '../../../pipeline/column-pairs.ts';
import type { Stage } from '../../../pipeline/stage.ts';
import type { Draft } from './draft.ts';
import type { OperandType } from './expressions.ts';

/** One step of the pipeline, as its writer sees it. */
export interface Context<P, Fitted> {
  readonly params: P;
  readonly fitted: Fitted;
  readonly draft: Draft;
  /** A column as it reaches the step. */
  field(name: string): Field;
  /** Whether anything reads this output. An unwanted output's inputs may be absent. */
  wants(name: string): boolean;
  /** A classifier's classes, and the type that they have in the document. */
  readonly classes: readonly string[];
  readonly classType: OperandType;
  /** The document's target field, if this is the step that predicts it. */
  readonly target?: string;
}

/** How one kind of stage goes into a document. */
export interface Writer {
  readonly type: string;
  write(context: Context<unknown, unknown>): void;
}

export function writer<P, Fitted>(
  { type }: Stage<P, Fitted>,
  write: (context: Context<P, Fitted>) => void,
): Writer {
  return { type, write };
}

export interface Pair {
  readonly input: string;
  readonly output: string;
  readonly index: number;
}

/** The pairs of columns whose outputs are wanted. */
export function wantedPairs({ params, wants }: Context<ColumnPairParams, unknown>): Pair[] {
  return columnPairs(params)
    .map(({ input, output }, index) => ({ input: input.name, output: output.name, index }))
    .filter(({ output }) => wants(output));
}
