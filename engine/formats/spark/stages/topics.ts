import { z } from 'zod';
import { lda } from '../../../stages/clustering/lda.ts';
import { DOUBLE, INT, LONG } from '../cells.ts';
import { declare } from '../declaration.ts';
import { fault } from '../faults.ts';
import { MATRIX, matrixOf, VECTOR } from '../linalg.ts';

const TOPICS = {
  vocabSize: INT,
  topicsMatrix: MATRIX,
  docConcentration: VECTOR,
  topicConcentration: DOUBLE,
};

/** The shape of the draws that inference starts from. Spark has no param for it. */
const GAMMA_SHAPE = 100;

const local = declare(lda, 'clustering.LocalLDAModel', {
  read(saved) {
    const row = saved.row(TOPICS);
    return { ...row, topicsMatrix: row.topicsMatrix.values };
  },
  write(folder, { fitted }) {
    const topicsMatrix = matrixOf(fitted.topicsMatrix, fitted.vocabSize);
    const row = { ...fitted, topicsMatrix, gammaShape: GAMMA_SHAPE };
    folder.rows({ ...TOPICS, gammaShape: DOUBLE }, [row]);
  },
  width: ({ vocabSize }) => vocabSize,
});

const graphSchema = z.object({
  vocabSize: z.int().positive(),
  docConcentration: z.array(z.number()),
  topicConcentration: z.number(),
});

/** What `em` gives: a graph of documents and terms, in which term t is the vertex -1 - t. */
const distributed = declare(lda, 'clustering.DistributedLDAModel', {
  read(saved, { k }) {
    const graph = saved.child('oldModel');
    const { vocabSize, docConcentration, topicConcentration } = graph.metadata(graphSchema);
    saved.reading.budget.spendValues(vocabSize * k);
    const topicsMatrix = new Float64Array(vocabSize * k);
    const vertices = graph.rows({ id: LONG, topicWeights: VECTOR }, 'data/topicCounts');
    for (const { id, topicWeights } of vertices.filter((vertex) => vertex.id < 0)) {
      const term = -1 - id;
      if (term >= vocabSize || topicWeights.length !== k) {
        throw fault(`Term ${term} does not fit ${k} topics of ${vocabSize} terms.`);
      }
      topicsMatrix.set(topicWeights, term * k);
    }
    const prior = Float64Array.from(docConcentration);
    return { vocabSize, topicsMatrix, docConcentration: prior, topicConcentration };
  },
  width: ({ vocabSize }) => vocabSize,
});

/** An export takes the first declaration of a stage. */
export const TOPIC_STAGES = [local, distributed];
