#include "kernels/graph/paths.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <queue>
#include <utility>

#include "kernels/parallel.h"

namespace pipefit::graph {
namespace {

void breadthFirst(const Adjacency& graph, int32_t start, Out<double> distances) {
  std::queue<int32_t> waiting;
  for (waiting.push(start); !waiting.empty(); waiting.pop()) {
    const int32_t v = waiting.front();
    for (const int32_t next : graph.of(v)) {
      if (!std::isnan(distances[next])) continue;
      distances[next] = distances[v] + 1;
      waiting.push(next);
    }
  }
}

void dijkstra(const Adjacency& graph, int32_t start, Out<double> distances) {
  using Reached = std::pair<double, int32_t>;
  std::priority_queue<Reached, std::vector<Reached>, std::greater<>> waiting;
  waiting.emplace(0, start);
  while (!waiting.empty()) {
    const auto [distance, v] = waiting.top();
    waiting.pop();
    if (distance > distances[v]) continue;
    for (size_t i = graph.offsets[v]; i < graph.offsets[v + 1]; ++i) {
      const int32_t next = graph.neighbours[i];
      const double through = distance + graph.weights[i];
      // False for the NaN of a vertex that was not reached yet.
      if (through >= distances[next]) continue;
      distances[next] = through;
      waiting.emplace(through, next);
    }
  }
}

}  // namespace

void distancesTo(Edges edges, bool isDirected, In<int32_t> landmarks,
                 std::vector<Out<double>> distances) {
  require(distances.size() == landmarks.size(), "expected distances for each landmark");
  const Adjacency graph = adjacency(edges, isDirected ? Direction::kIncoming : Direction::kBoth);
  parallelFor(landmarks.size(), [&](size_t k) {
    const int32_t landmark = landmarks[k];
    require(landmark >= 0 && landmark < edges.vertexCount, "expected a landmark to be a vertex");
    require(distances[k].size() == static_cast<size_t>(edges.vertexCount),
            "expected a distance for each vertex");
    std::ranges::fill(distances[k], std::numeric_limits<double>::quiet_NaN());
    distances[k][landmark] = 0;
    (graph.weights.empty() ? breadthFirst : dijkstra)(graph, landmark, distances[k]);
  });
}

}  // namespace pipefit::graph
