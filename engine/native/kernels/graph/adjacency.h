// A graph as it arrives, and as the algorithms walk it.
#pragma once

#include "kernels/core.h"

namespace pipefit::graph {

// Edge i goes from sources[i] to targets[i]. Vertices are numbered from 0.
struct Edges {
  int32_t vertexCount = 0;
  In<int32_t> sources;
  In<int32_t> targets;
  // Finite and not negative. Empty where each edge counts once.
  In<double> weights;

  void fields(auto&& field) {
    field("vertexCount", vertexCount);
    field("sources", sources);
    field("targets", targets);
    field("weights", weights);
  }

  void validate() const;
};

// Compressed sparse rows: vertex v's neighbours are the entries from offsets[v] to offsets[v + 1].
// They ascend, and then their weights do, so no result depends on the order of the edges.
struct Adjacency {
  std::vector<uint32_t> offsets;
  std::vector<int32_t> neighbours;
  std::vector<double> weights;

  int32_t vertexCount() const { return static_cast<int32_t>(offsets.size() - 1); }
  uint32_t degree(size_t v) const { return offsets[v + 1] - offsets[v]; }
  In<int32_t> of(size_t v) const { return {neighbours.data() + offsets[v], degree(v)}; }
  double weight(size_t entry) const { return weights.empty() ? 1 : weights[entry]; }
};

enum class Direction { kOutgoing, kIncoming, kBoth };

// Keeps self-loops and repeated edges.
Adjacency adjacency(const Edges& edges, Direction direction);

// The simple graph: no directions, weights, self-loops or repeats.
Adjacency simpleAdjacency(Edges edges);

// Drops each entry for which keep(vertex, neighbour) is false, from a graph with no weights. It
// asks about the entries in order.
template <class Keep>
void keepNeighbours(Adjacency& graph, Keep keep) {
  uint32_t kept = 0;
  uint32_t entry = 0;
  for (int32_t v = 0; v < graph.vertexCount(); ++v) {
    for (; entry < graph.offsets[v + 1]; ++entry) {
      if (keep(v, graph.neighbours[entry])) graph.neighbours[kept++] = graph.neighbours[entry];
    }
    graph.offsets[v + 1] = kept;
  }
  graph.neighbours.resize(kept);
}

// `groups` has a vertex number for each vertex. Renames each group after its least member.
void nameByLeastMember(std::vector<int32_t>& groups);

}  // namespace pipefit::graph
