#include "kernels/graph/triangles.h"

#include <algorithm>
#include <atomic>
#include <utility>

#include "kernels/parallel.h"

namespace pipefit::graph {
namespace {

// Points each edge at its end of higher degree. A triangle is then met once, from its lowest
// corner, and no vertex keeps more than sqrt(2 * edges) neighbours, however large a hub it is.
void pointUpwards(Adjacency& graph) {
  std::vector<uint32_t> degrees(graph.vertexCount());
  for (size_t v = 0; v < degrees.size(); ++v) degrees[v] = graph.degree(v);
  keepNeighbours(graph, [&](int32_t v, int32_t neighbour) {
    return std::pair(degrees[v], v) < std::pair(degrees[neighbour], neighbour);
  });
}

}  // namespace

void countTriangles(Edges edges, Out<double> counts) {
  require(counts.size() == static_cast<size_t>(edges.vertexCount),
          "expected a count for each vertex");
  Adjacency graph = simpleAdjacency(edges);
  pointUpwards(graph);
  // Whole numbers add up alike in any order.
  std::vector<std::atomic<uint64_t>> totals(counts.size());
  forEachChunk(Chunks(counts.size()), [&](size_t begin, size_t end) {
    std::vector<uint64_t> closed;
    for (size_t v = begin; v < end; ++v) {
      const In<int32_t> mine = graph.of(v);
      closed.assign(mine.size(), 0);
      uint64_t found = 0;
      for (size_t second = 0; second < mine.size(); ++second) {
        const In<int32_t> theirs = graph.of(mine[second]);
        const uint64_t before = found;
        for (size_t i = 0, j = 0; i < mine.size() && j < theirs.size();) {
          const int32_t a = mine[i];
          const int32_t b = theirs[j];
          closed[i] += a == b;
          found += a == b;
          i += a <= b;
          j += b <= a;
        }
        closed[second] += found - before;
      }
      if (found == 0) continue;
      totals[v] += found;
      for (size_t i = 0; i < mine.size(); ++i) totals[mine[i]] += closed[i];
    }
  });
  std::ranges::transform(totals, counts.begin(),
                         [](const auto& total) { return static_cast<double>(total.load()); });
}

}  // namespace pipefit::graph
