// The kernels that JavaScript may call. kernels.ts gives their types.
#include "kernels/assemble.h"
#include "kernels/clustering/directions.h"
#include "kernels/clustering/gaussians.h"
#include "kernels/clustering/nearest.h"
#include "kernels/columns/association.h"
#include "kernels/columns/quantiles.h"
#include "kernels/csv/parse.h"
#include "kernels/csv/rows.h"
#include "kernels/finite.h"
#include "kernels/gather.h"
#include "kernels/graph/components.h"
#include "kernels/graph/labels.h"
#include "kernels/graph/page_rank.h"
#include "kernels/graph/paths.h"
#include "kernels/graph/triangles.h"
#include "kernels/hash.h"
#include "kernels/heap.h"
#include "kernels/linalg/cholesky.h"
#include "kernels/linalg/eigen.h"
#include "kernels/linalg/scatter.h"
#include "kernels/linalg/vectors.h"
#include "kernels/linear/gradient.h"
#include "kernels/linear/margins.h"
#include "kernels/moments.h"
#include "kernels/network/gradient.h"
#include "kernels/order.h"
#include "kernels/parallel.h"
#include "kernels/parquet/pages.h"
#include "kernels/patterns/rules.h"
#include "kernels/recommendation/solve.h"
#include "kernels/recommendation/top.h"
#include "kernels/simd.h"
#include "kernels/tally.h"
#include "kernels/text/terms.h"
#include "kernels/text/topics.h"
#include "kernels/tree/binned.h"
#include "kernels/tree/grow.h"
#include "kernels/tree/isolate.h"
#include "kernels/tree/loss.h"
#include "kernels/tree/score.h"
#include "kernels/tree/thresholds.h"
#include "marshal.h"

static Napi::Object init(Napi::Env, Napi::Object exports) {
  using namespace pipefit;
  expose(exports, "addRowHashes", addRowHashes);
  expose(exports, "addScaled", addScaled);
  expose(exports, "allFinite", allFinite);
  expose(exports, "assembleDense", assembleDense);
  expose(exports, "choleskyFactor", choleskyFactor);
  expose(exports, "choleskyInverseDiagonal", choleskyInverseDiagonal);
  expose(exports, "choleskySolve", choleskySolve);
  expose(exports, "columnContingencies", columnContingencies);
  expose(exports, "columnCrossProducts", columnCrossProducts);
  expose(exports, "columnMoments", columnMoments);
  expose(exports, "columnQuantiles", columnQuantiles);
  expose(exports, "columnSpreadBetween", columnSpreadBetween);
  expose(exports, "dot", dot);
  expose(exports, "gatherRows", gatherRows);
  expose(exports, "limitInstructionSet", limitInstructionSet);
  expose(exports, "linearGradient", linearGradient);
  expose(exports, "linearMargins", linearMargins);
  expose(exports, "linearWorkspaceSize", linearWorkspaceSize);
  expose(exports, "multiply", multiply);
  expose(exports, "networkGradient", networkGradient);
  expose(exports, "refineOrder", refineOrder);
  expose(exports, "scatterMatrix", scatterMatrix);
  expose(exports, "setThreads", setThreads);
  expose(exports, "symmetricEigen", symmetricEigen);
  expose(exports, "tallyColumns", tallyColumns);
  expose(exports, "trimHeap", trimHeap);

  expose(exports, "connectedComponents", graph::connectedComponents);
  expose(exports, "countTriangles", graph::countTriangles);
  expose(exports, "distancesTo", graph::distancesTo);
  expose(exports, "pageRank", graph::pageRank);
  expose(exports, "propagateLabels", graph::propagateLabels);
  expose(exports, "strongComponents", graph::strongComponents);

  expose(exports, "findRules", patterns::findRules);
  expose(exports, "mineItemsets", patterns::mineItemsets);

  expose(exports, "findCsvRows", csv::findRows);
  expose(exports, "parseCsvCells", csv::parseCells);
  expose(exports, "encodeParquetPages", parquet::encodePages);

  expose(exports, "tallyTerms", text::tallyTerms);
  expose(exports, "countTerms", text::countTerms);
  expose(exports, "numberRuns", text::numberRuns);
  expose(exports, "countPositive", text::countPositive);
  expose(exports, "stepTopics", text::stepTopics);
  expose(exports, "boundTopics", text::boundTopics);
  expose(exports, "scatterTopics", text::scatterTopics);
  expose(exports, "refineTopics", text::refineTopics);

  expose(exports, "findTopLists", recommendation::findTopLists);
  expose(exports, "solveFactors", recommendation::solveFactors);

  expose(exports, "assignRows", clustering::assignRows);
  expose(exports, "logDensities", clustering::logDensities);
  expose(exports, "measureRows", clustering::measureRows);
  expose(exports, "shareRows", clustering::shareRows);
  expose(exports, "totalClusters", clustering::totalClusters);
  expose(exports, "unitRows", clustering::unitRows);

  expose(exports, "findThresholds", tree::findThresholds);
  expose(exports, "binRows", tree::binRows);
  expose(exports, "growTrees", tree::growTrees);
  expose(exports, "growBoostedTree", tree::growBoostedTree);
  expose(exports, "growIsolationTrees", tree::growIsolationTrees);
  expose(exports, "boostingLoss", tree::boostingLoss);
  expose(exports, "sumLeaves", tree::sumLeaves);
  return exports;
}

NODE_API_MODULE(pipefit, init)
