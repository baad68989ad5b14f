import { z } from 'zod';
import type { Field } from '../frame/field.ts';
import { type Accepts, ColumnPlan, NUMERIC } from '../pipeline/column-plan.ts';
import { fieldsByName } from '../pipeline/model.ts';
import { findByType } from '../pipeline/spec.ts';
import type { Params } from '../pipeline/stage.ts';
import { paramError, quote, within } from '../validation/errors.ts';
import { parse } from '../validation/parse.ts';
import type { Algorithm, NamedVertex } from './algorithm.ts';
import { ALGORITHMS } from './catalogue.ts';

/** An algorithm as a request writes it. Its params are checked later, by its own declaration. */
export const algorithmSpecSchema = z.looseObject({ type: z.string() });
export type AlgorithmSpec = z.infer<typeof algorithmSpecSchema>;

export interface AnalysisSpec {
  readonly srcCol: string;
  readonly dstCol: string;
  readonly algorithm: AlgorithmSpec;
}

export interface AnalysisPlan {
  readonly algorithm: Algorithm;
  readonly params: Params;
  readonly source: Field;
  readonly target: Field;
  readonly weight?: Field;
  /** Ids are text unless both columns hold integers. */
  readonly idType: 'long' | 'string';
  /** With each id as text, and each path from the root of the request. */
  readonly named: readonly (NamedVertex & { readonly id: string })[];
}

const IDS: Accepts = {
  types: ['string', 'long'],
  wording: 'a column of text or whole numbers. CAST in a query makes one',
};

/** Checks all that can be before an edge is read. */
export function planAnalysis(spec: AnalysisSpec, fields: readonly Field[]): AnalysisPlan {
  const byName = fieldsByName(fields);
  const ends = new ColumnPlan(spec, byName);
  const [source, target] = [ends.read('srcCol', IDS), ends.read('dstCol', IDS)];
  if (source === target) {
    throw paramError(['dstCol'], `srcCol and dstCol are both ${quote(source.name)}.`);
  }
  const idType = source.type === 'long' && target.type === 'long' ? 'long' : 'string';
  return within(['algorithm'], () => {
    const { algorithm, params } = parseAlgorithm(spec.algorithm);
    const weight = params.weightCol
      ? new ColumnPlan(params, byName).read('weightCol', NUMERIC)
      : undefined;
    const named = (algorithm.vertices?.(params) ?? []).map((vertex) => ({
      id: idType === 'long' ? digitsOf(vertex) : String(vertex.id),
      path: ['algorithm', ...vertex.path],
    }));
    return { algorithm, params, source, target, weight, idType, named };
  });
}

export function parseAlgorithm({
  type,
  ...given
}: AlgorithmSpec): Pick<AnalysisPlan, 'algorithm' | 'params'> {
  const algorithm = findByType(ALGORITHMS, type, 'graph algorithm');
  return { algorithm, params: parse(algorithm.params, given) };
}

function digitsOf({ id, path }: NamedVertex): string {
  const text = String(id);
  if (/^(0|-?[1-9]\d{0,18})$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text)) {
    return text;
  }
  throw paramError(path, `The graph's ids are 64-bit integers, and ${quote(id)} is not one.`);
}
