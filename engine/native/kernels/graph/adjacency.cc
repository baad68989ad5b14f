#include "kernels/graph/adjacency.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "kernels/parallel.h"

namespace pipefit::graph {
namespace {

void sortRows(Adjacency& graph, size_t begin, size_t end) {
  std::vector<std::pair<int32_t, double>> row;
  for (size_t v = begin; v < end; ++v) {
    const size_t first = graph.offsets[v];
    int32_t* neighbours = graph.neighbours.data() + first;
    if (graph.weights.empty()) {
      std::sort(neighbours, neighbours + graph.degree(v));
      continue;
    }
    row.resize(graph.degree(v));
    for (size_t i = 0; i < row.size(); ++i) row[i] = {neighbours[i], graph.weights[first + i]};
    std::sort(row.begin(), row.end());
    for (size_t i = 0; i < row.size(); ++i) {
      neighbours[i] = row[i].first;
      graph.weights[first + i] = row[i].second;
    }
  }
}

}  // namespace

void Edges::validate() const {
  require(vertexCount >= 0, "expected a count of vertices");
  require(sources.size() <= std::numeric_limits<int32_t>::max(), "expected fewer edges");
  require(targets.size() == sources.size(), "expected a target for each source");
  require(weights.empty() || weights.size() == sources.size(), "expected a weight for each edge");
  const auto isVertex = [&](int32_t v) { return v >= 0 && v < vertexCount; };
  require(std::ranges::all_of(sources, isVertex) && std::ranges::all_of(targets, isVertex),
          "expected edges between vertices");
  require(std::ranges::all_of(weights, [](double w) { return w >= 0 && std::isfinite(w); }),
          "expected finite weights that are not negative");
}

Adjacency adjacency(const Edges& edges, Direction direction) {
  const auto forEachEntry = [&](auto visit) {
    for (size_t i = 0; i < edges.sources.size(); ++i) {
      if (direction != Direction::kIncoming) visit(edges.sources[i], edges.targets[i], i);
      if (direction != Direction::kOutgoing) visit(edges.targets[i], edges.sources[i], i);
    }
  };
  Adjacency graph;
  graph.offsets.resize(static_cast<size_t>(edges.vertexCount) + 1);
  forEachEntry([&](int32_t v, int32_t, size_t) { ++graph.offsets[v]; });
  // Each offset starts at its row's end, and moves back to the start as the row fills.
  std::partial_sum(graph.offsets.begin(), graph.offsets.end(), graph.offsets.begin());
  graph.neighbours.resize(graph.offsets.back());
  if (!edges.weights.empty()) graph.weights.resize(graph.offsets.back());
  forEachEntry([&](int32_t v, int32_t neighbour, size_t edge) {
    const uint32_t entry = --graph.offsets[v];
    graph.neighbours[entry] = neighbour;
    if (!edges.weights.empty()) graph.weights[entry] = edges.weights[edge];
  });
  forEachChunk(Chunks(edges.vertexCount),
               [&](size_t begin, size_t end) { sortRows(graph, begin, end); });
  return graph;
}

Adjacency simpleAdjacency(Edges edges) {
  edges.weights = {};
  Adjacency graph = adjacency(edges, Direction::kBoth);
  std::pair<int32_t, int32_t> previous{-1, -1};
  keepNeighbours(graph, [&](int32_t v, int32_t neighbour) {
    const std::pair entry{v, neighbour};
    return std::exchange(previous, entry) != entry && v != neighbour;
  });
  return graph;
}

void nameByLeastMember(std::vector<int32_t>& groups) {
  std::vector<int32_t> least(groups.size(), -1);
  for (size_t v = 0; v < groups.size(); ++v) {
    int32_t& name = least[groups[v]];
    if (name < 0) name = static_cast<int32_t>(v);
    groups[v] = name;
  }
}

}  // namespace pipefit::graph
