import { BAYES_WRITER } from './bayes.ts';
import { BIN_WRITERS } from './bins.ts';
import { CATEGORY_WRITERS } from './categories.ts';
import { KMEANS_WRITER } from './clusters.ts';
import { LINEAR_WRITERS } from './linear.ts';
import { NETWORK_WRITER } from './network.ts';
import { SCALING_WRITERS } from './scaling.ts';
import { TREE_WRITERS } from './trees.ts';
import { VECTOR_WRITERS } from './vectors.ts';
import type { Writer } from './writer.ts';

export const WRITERS: ReadonlyMap<string, Writer> = new Map(
  [
    ...CATEGORY_WRITERS,
    ...BIN_WRITERS,
    ...SCALING_WRITERS,
    ...VECTOR_WRITERS,
    ...LINEAR_WRITERS,
    ...TREE_WRITERS,
    BAYES_WRITER,
    NETWORK_WRITER,
    KMEANS_WRITER,
  ].map((it) => [it.type, it]),
);

/** The types of stage that can be exported as PMML. */
export const PMML_STAGES: ReadonlySet<string> = new Set(WRITERS.keys());
