import { z } from 'zod';
import { type Json, jsonReader } from '../frame/json.ts';
import { createSlot, type ScalarSlot } from '../frame/slot.ts';
import { valueParser } from '../frame/value-parser.ts';
import { lastPredictor, type Model } from '../pipeline/model.ts';
import { otherSide, type Side } from '../recommendation/factorization.ts';
import { IdIndex } from '../recommendation/id-index.ts';
import { NO_MEMBERS } from '../recommendation/lists.ts';
import { partnersOf, type Recommender, recommenderOf } from '../recommendation/recommender.ts';
import { topList } from '../recommendation/top-list.ts';
import { InputError, paramError, quote } from '../validation/errors.ts';
import { parse } from '../validation/parse.ts';

/** What a request for one list and a request for many have in common. */
export const listOptions = {
  count: z.int().min(1).max(10_000).default(10).describe('The most entries in a list.'),
  excludeRated: z
    .boolean()
    .default(false)
    .describe('Whether to leave out the pairs that the training data has a row for.'),
};

const idSchema = z.union([z.string(), z.number(), z.boolean()]);

/** A caller in this process may give a long as a bigint. */
const givenId = z
  .preprocess((id) => (typeof id === 'bigint' ? String(id) : id), idSchema)
  .optional();

export const recommendRequestSchema = z
  .strictObject({
    user: givenId.describe('Asks for the best items for this user.'),
    item: givenId.describe('Asks for the best users for this item.'),
    ...listOptions,
  })
  .refine(
    ({ user, item }) => (user === undefined) !== (item === undefined),
    'Give either "user" or "item"',
  );

export const recommendationsSchema = z.object({
  items: z
    .array(
      z.object({
        id: idSchema.describe('As the training data has it.'),
        score: z.number().describe('What a prediction gives for the pair.'),
      }),
    )
    .describe('Best first.'),
});
export type Recommendations = z.infer<typeof recommendationsSchema>;

/** Answers a request from outside. It yields wherever it may pause. */
export type Recommend = (request: unknown) => Generator<undefined, Recommendations, undefined>;

/** For a model that cannot recommend, each request is refused. */
export function bindRecommend(model: Model): Recommend {
  const recommender = recommenderOf(model);
  if (!recommender) {
    return () => {
      throw cannotRecommend(model);
    };
  }
  const sides = { users: bindSide(recommender, 'users'), items: bindSide(recommender, 'items') };
  return function* (request) {
    const { user, item, count, excludeRated } = parse(recommendRequestSchema, request);
    const side = user === undefined ? 'items' : 'users';
    const position = sides[side].positionOf(user ?? item);
    const excluded = exclusions(recommender, side, excludeRated)(position);
    const entries = yield* topList(recommender, side, position, count, excluded);
    const { idAt } = sides[otherSide(side)];
    return { items: entries.map(({ position, score }) => ({ id: idAt(position), score })) };
  };
}

/** Answers a request without a pause. */
export function recommendAtOnce(recommend: Recommend, request: unknown): Recommendations {
  const steps = recommend(request);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export function cannotRecommend(model: Model): InputError {
  const type = lastPredictor(model.steps)?.stage.type;
  const has = type ? `Its last predictor is ${type}` : 'It has no predictor';
  return paramError([], `This model cannot recommend. ${has}, and it needs one such as ALS.`);
}

/** Gives what to leave out of the list of a user or an item. */
export function exclusions(
  recommender: Recommender,
  side: Side,
  excludeRated: boolean,
): (position: number) => Int32Array {
  if (!excludeRated) return () => NO_MEMBERS;
  if (recommender.rated) return partnersOf(recommender, side);
  const detail = 'This model was trained elsewhere, and does not know who rated what.';
  throw paramError(['excludeRated'], detail);
}

type Id = z.infer<typeof idSchema>;

interface BoundSide {
  positionOf(given: unknown): number;
  idAt(position: number): Id;
}

/** Reads and writes ids by their column's type, as a prediction does. */
function bindSide(recommender: Recommender, side: Side): BoundSide {
  const { ids } = recommender[side];
  const field = { name: side === 'users' ? 'user' : 'item', type: recommender.columns[side].type };
  const slot = createSlot(field) as ScalarSlot;
  const store = valueParser(field, slot);
  const read: () => Json = jsonReader(field.type, slot);
  const index = IdIndex.of(ids);
  return {
    positionOf(given) {
      store(given);
      const position = index.findIn(slot);
      if (position >= 0) return position;
      const detail = `The ${field.name} ${quote(given)} was not in the training data, so it has no list.`;
      throw new InputError('unknown-id', detail, [{ path: [field.name], detail }]);
    },
    idAt(position) {
      store(ids[position]);
      return read() as Id;
    },
  };
}
