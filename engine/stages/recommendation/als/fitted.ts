import { z } from 'zod';
import { compareUtf8 } from '../../../frame/spark-text.ts';
import { doubles, integers, type PlainData } from '../../../pipeline/stage.ts';
import type { Factorization, Factors } from '../../../recommendation/factorization.ts';
import { type Ids, MOST_IDS } from '../../../recommendation/id-index.ts';
import type { Lists } from '../../../recommendation/lists.ts';
import { grouped } from '../../../validation/grouped.ts';
import { MOST_RANK } from './params.ts';

const factorsSchema = z.strictObject({
  ids: z
    .union([doubles, z.array(z.string())])
    .refine(
      (ids) => ids.length > 0 && ids.length <= MOST_IDS,
      `There are 1 to ${grouped(MOST_IDS)} ids`,
    )
    .refine(ascend, 'Ids are whole numbers or text, and ascend'),
  features: z
    .custom<Float32Array>((value) => value instanceof Float32Array)
    .refine((features) => features.every(Number.isFinite), 'Factors are finite'),
});

export const factorizationSchema = z
  .strictObject({
    rank: z.int().min(1).max(MOST_RANK),
    userFactors: factorsSchema,
    itemFactors: factorsSchema,
    rated: z.strictObject({ offsets: integers, members: integers }).optional(),
  })
  .refine(
    ({ rank, userFactors, itemFactors }) =>
      [userFactors, itemFactors].every(
        ({ ids, features }) => features.length === rank * ids.length,
      ),
    'Each id has `rank` factors',
  )
  .refine(
    ({ rated, userFactors, itemFactors }) =>
      !rated || areLists(rated, userFactors.ids.length, itemFactors.ids.length),
    '`rated` has an ascending list of items for each user',
  );

export type AlsModel = z.output<typeof factorizationSchema>;

function ascend(ids: Ids): boolean {
  return ids instanceof Float64Array
    ? ids.every((id, i) => Number.isInteger(id) && (i === 0 || ids[i - 1] < id))
    : ids.every((id, i) => i === 0 || compareUtf8(ids[i - 1], id) < 0);
}

function areLists({ offsets, members }: Lists, count: number, limit: number): boolean {
  if (offsets.length !== count + 1 || offsets[0] !== 0 || offsets[count] !== members.length) {
    return false;
  }
  for (let i = 0; i < count; i++) {
    if (offsets[i] > offsets[i + 1] || offsets[i + 1] > members.length) return false;
    for (let k = offsets[i], least = 0; k < offsets[i + 1]; least = members[k++]) {
      if (members[k] < least || members[k] >= limit) return false;
    }
  }
  return true;
}

/** More factors than this stay in the model file, as a description travels in a reply. */
const MOST_DESCRIBED_FACTORS = 10_000;

export function describeFactors({ rank, userFactors, itemFactors }: Factorization): PlainData {
  const table = ({ ids, features }: Factors): PlainData => ({
    id: ids,
    features: Array.from({ length: ids.length }, (_, i) =>
      features.subarray(i * rank, (i + 1) * rank),
    ),
  });
  const sizes = { rank, numUsers: userFactors.ids.length, numItems: itemFactors.ids.length };
  if ((sizes.numUsers + sizes.numItems) * rank > MOST_DESCRIBED_FACTORS) return sizes;
  return { ...sizes, userFactors: table(userFactors), itemFactors: table(itemFactors) };
}
