#include "kernels/graph/labels.h"

#include <algorithm>
#include <atomic>
#include <numeric>

#include "kernels/parallel.h"

namespace pipefit::graph {
namespace {

// The vertices of each colour. In order of falling degree, each takes the first colour left free.
std::vector<std::vector<int32_t>> colourClasses(const Adjacency& graph) {
  std::vector<int32_t> order(graph.vertexCount());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](int32_t v) { return graph.degree(v); });
  std::vector<int32_t> colours(order.size(), -1);
  // For each colour, the last vertex that found it on a neighbour.
  std::vector<int32_t> barredFor;
  for (const int32_t v : order) {
    for (const int32_t neighbour : graph.of(v)) {
      if (colours[neighbour] >= 0) barredFor[colours[neighbour]] = v;
    }
    const auto free = std::ranges::find_if(barredFor, [&](int32_t last) { return last != v; });
    colours[v] = static_cast<int32_t>(free - barredFor.begin());
    if (free == barredFor.end()) barredFor.push_back(-1);
  }
  std::vector<std::vector<int32_t>> classes(barredFor.size());
  for (int32_t v = 0; v < graph.vertexCount(); ++v) classes[colours[v]].push_back(v);
  return classes;
}

// The commonest of the labels `heard`. A tie goes to `own`, or else to the greatest.
int32_t commonest(std::vector<int32_t>& heard, int32_t own) {
  std::ranges::sort(heard);
  int32_t best = own;
  size_t most = 0;
  for (size_t start = 0, end = 0; start < heard.size(); start = end) {
    while (end < heard.size() && heard[end] == heard[start]) ++end;
    if (end - start > most || (end - start == most && best != own)) {
      best = heard[start];
      most = end - start;
    }
  }
  return best;
}

}  // namespace

Communities propagateLabels(Edges edges, int32_t maxIter) {
  const Adjacency graph = simpleAdjacency(edges);
  const auto classes = colourClasses(graph);
  std::vector<int32_t> labels(edges.vertexCount);
  std::iota(labels.begin(), labels.end(), 0);

  // Whether any vertex prefers another label, which it takes if `move` is set.
  const auto round = [&](bool move) {
    std::atomic<bool> restless = false;
    for (const std::vector<int32_t>& members : classes) {
      forEachChunk(Chunks(members.size()), [&](size_t begin, size_t end) {
        std::vector<int32_t> heard;
        bool changed = false;
        for (size_t i = begin; i < end; ++i) {
          const int32_t v = members[i];
          heard.clear();
          for (const int32_t neighbour : graph.of(v)) heard.push_back(labels[neighbour]);
          const int32_t label = commonest(heard, labels[v]);
          changed |= label != labels[v];
          if (move) labels[v] = label;
        }
        if (changed) restless = true;
      });
    }
    return restless.load();
  };
  int32_t rounds = 0;
  while (rounds < maxIter && round(true)) ++rounds;
  const bool settled = rounds < maxIter || !round(false);
  nameByLeastMember(labels);
  return {std::move(labels), settled};
}

}  // namespace pipefit::graph
