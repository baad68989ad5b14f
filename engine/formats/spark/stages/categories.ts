import { featureHasher } from '../../../stages/feature/feature-hasher.ts';
import { indexToString } from '../../../stages/feature/index-to-string.ts';
import { interaction } from '../../../stages/feature/interaction.ts';
import { oneHotEncoder } from '../../../stages/feature/one-hot-encoder.ts';
import { stringIndexer } from '../../../stages/feature/string-indexer.ts';
import { targetEncoder } from '../../../stages/feature/target-encoder.ts';
import { vectorIndexer } from '../../../stages/feature/vector-indexer.ts';
import { DOUBLE, DOUBLES, INT, listOf, mapOf, STRING } from '../cells.ts';
import { declare, oneRow } from '../declaration.ts';
import { fault } from '../faults.ts';

/* The stages that number categories, or turn them into features. */

export const sparkIndexer = declare(stringIndexer, 'feature.StringIndexerModel', {
  ...oneRow({ labelsArray: listOf(listOf(STRING)) }),
  casts: { boolean: 'STRING' },
});

export const sparkOneHot = declare(
  oneHotEncoder,
  'feature.OneHotEncoderModel',
  oneRow({ categorySizes: listOf(INT) }),
);

export const sparkInteraction = declare(interaction, 'feature.Interaction');

/** For each categorical feature, the index of each value. */
const CATEGORY_MAPS = { numFeatures: INT, categoryMaps: mapOf(INT, mapOf(DOUBLE, INT)) };

const sparkVectorIndexer = declare(vectorIndexer, 'feature.VectorIndexerModel', {
  read(saved) {
    const { numFeatures, categoryMaps } = saved.row(CATEGORY_MAPS);
    saved.reading.budget.spendValues(numFeatures);
    if ([...categoryMaps.keys()].some((j) => j < 0 || j >= numFeatures)) {
      throw fault('It has categories for a feature that does not exist.');
    }
    const offsets = new Int32Array(numFeatures + 1);
    const values: number[] = [];
    for (let j = 0; j < numFeatures; offsets[++j] = values.length) {
      const entries = [...(categoryMaps.get(j) ?? [])].sort((a, b) => a[1] - b[1]);
      for (const [i, [value, index]] of entries.entries()) {
        if (index !== i || (i > 1 && value < entries[i - 1][0])) {
          throw fault(`The categories of feature ${j} are not numbered in order.`);
        }
        values.push(value);
      }
    }
    return { offsets, values: Float64Array.from(values) };
  },
  write(folder, { fitted: { offsets, values } }) {
    const numFeatures = offsets.length - 1;
    const categoryMaps = new Map<number, Map<number, number>>();
    for (let j = 0; j < numFeatures; j++) {
      const own = [...values.subarray(offsets[j], offsets[j + 1])];
      if (own.length > 0) categoryMaps.set(j, new Map(own.map((value, index) => [value, index])));
    }
    folder.rows(CATEGORY_MAPS, [{ numFeatures, categoryMaps }]);
  },
  width: ({ offsets }) => offsets.length - 1,
});

/** A row for each column. */
const TALLY = { index: INT, categories: DOUBLES, counts: DOUBLES, stats: DOUBLES };

const sparkTargetEncoder = declare(targetEncoder, 'feature.TargetEncoderModel', {
  read(saved) {
    const rows = saved.rows(TALLY).sort((a, b) => a.index - b.index);
    const tallies = rows.map(({ categories, counts, stats }) => {
      const order = [...categories.keys()].sort((a, b) => categories[a] - categories[b]);
      const sorted = (values: Float64Array): Float64Array => values.map((_, k) => values[order[k]]);
      return {
        categories: Int32Array.from(sorted(categories)),
        counts: sorted(counts),
        stats: sorted(stats),
      };
    });
    return { tallies };
  },
  write(folder, { fitted }) {
    const rows = fitted.tallies.map((tally, index) => ({
      ...tally,
      index,
      categories: Float64Array.from(tally.categories),
    }));
    folder.rows(TALLY, rows);
  },
});

export const CATEGORY_STAGES = [
  sparkIndexer,
  sparkOneHot,
  sparkInteraction,
  sparkVectorIndexer,
  sparkTargetEncoder,
  declare(indexToString, 'feature.IndexToString', {
    // Spark's predictions do not carry the label's words.
    paramsOut: ({ params, readFields: [input] }) => ({
      ...params,
      labels: params.labels?.length ? params.labels : input.categories?.labels,
    }),
  }),
  declare(featureHasher, 'feature.FeatureHasher', {
    clues: ({ inputCols }) =>
      inputCols.map((name) => ({
        name,
        doubt:
          'FeatureHasher does not save the types of its columns. A value that reads as a number is hashed as one, unless its column is in categoricalCols, where it is hashed as it is written',
      })),
  }),
];
