#include "kernels/graph/page_rank.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "kernels/parallel.h"

namespace pipefit::graph {
namespace {

// Each vertex's outgoing weight. Weights are first divided by the largest from their source, so
// that no total overflows, and none is so small that a quotient does.
std::vector<double> outgoingTotals(Adjacency& incoming) {
  const std::vector<int32_t>& sources = incoming.neighbours;
  std::vector<double>& weights = incoming.weights;
  std::vector<double> totals(incoming.vertexCount());
  for (size_t i = 0; i < weights.size(); ++i) {
    totals[sources[i]] = std::max(totals[sources[i]], weights[i]);
  }
  for (size_t i = 0; i < weights.size(); ++i) {
    if (weights[i] > 0) weights[i] /= totals[sources[i]];
  }
  std::ranges::fill(totals, 0);
  for (size_t i = 0; i < sources.size(); ++i) totals[sources[i]] += incoming.weight(i);
  return totals;
}

template <class Term>
double sumOverVertices(size_t count, Term term) {
  const auto partialSum = [&](size_t begin, size_t end) {
    double sum = 0;
    for (size_t v = begin; v < end; ++v) sum += term(v);
    return sum;
  };
  return reduceChunks(Chunks(count), partialSum, [](double& sum, double next) { sum += next; });
}

}  // namespace

double pageRank(Edges edges, Walk walk, Out<double> ranks) {
  const size_t count = edges.vertexCount;
  require(ranks.size() == count, "expected a rank for each vertex");
  require(walk.source < edges.vertexCount, "expected the source to be a vertex");
  Adjacency incoming = adjacency(edges, Direction::kIncoming);
  const std::vector<double> totals = outgoingTotals(incoming);
  const auto resetShare = [&](size_t v) -> double {
    if (walk.source < 0) return 1 / static_cast<double>(count);
    return v == static_cast<size_t>(walk.source) ? 1 : 0;
  };
  for (size_t v = 0; v < count; ++v) ranks[v] = resetShare(v);

  const double damping = 1 - walk.resetProbability;
  std::vector<double> sent(count);
  double change = std::numeric_limits<double>::infinity();
  for (int32_t step = 0; step < walk.maxIter && change > walk.tol; ++step) {
    const double stranded = sumOverVertices(count, [&](size_t v) {
      sent[v] = totals[v] > 0 ? ranks[v] / totals[v] : 0;
      return totals[v] > 0 ? 0 : ranks[v];
    });
    const double reset = walk.resetProbability + damping * stranded;
    change = sumOverVertices(count, [&](size_t v) {
      double received = 0;
      for (size_t i = incoming.offsets[v]; i < incoming.offsets[v + 1]; ++i) {
        received += sent[incoming.neighbours[i]] * incoming.weight(i);
      }
      const double before = ranks[v];
      ranks[v] = damping * received + reset * resetShare(v);
      return std::abs(ranks[v] - before);
    });
  }
  return change;
}

}  // namespace pipefit::graph
