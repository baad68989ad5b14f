#include "kernels/graph/components.h"

#include <algorithm>
#include <numeric>

namespace pipefit::graph {
namespace {

constexpr int32_t kNone = -1;

// Tarjan's depth-first search, with its path on the heap, as a path may hold every vertex.
class StrongSearch {
 public:
  StrongSearch(const Adjacency& graph, std::vector<int32_t>& components)
      : graph_(graph), components_(components), arrival_(components.size(), kNone) {}

  void searchFrom(int32_t root) {
    if (arrival_[root] == kNone) enter(root);
    while (!path_.empty()) {
      Visit& visit = path_.back();
      if (visit.nextEntry == graph_.offsets[visit.vertex + 1]) {
        leave();
        continue;
      }
      const int32_t next = graph_.neighbours[visit.nextEntry++];
      if (arrival_[next] == kNone) {
        enter(next);
      } else if (components_[next] == kNone) {
        visit.earliest = std::min(visit.earliest, arrival_[next]);
      }
    }
  }

 private:
  struct Visit {
    int32_t vertex;
    uint32_t nextEntry;
    // The first arrival among the open vertices that it is known to reach.
    int32_t earliest;
  };

  void enter(int32_t v) {
    arrival_[v] = clock_++;
    path_.push_back({v, graph_.offsets[v], arrival_[v]});
    open_.push_back(v);
  }

  void leave() {
    const Visit done = path_.back();
    path_.pop_back();
    if (done.earliest < arrival_[done.vertex]) {
      path_.back().earliest = std::min(path_.back().earliest, done.earliest);
      return;
    }
    while (components_[done.vertex] == kNone) {
      components_[open_.back()] = done.vertex;
      open_.pop_back();
    }
  }

  const Adjacency& graph_;
  std::vector<int32_t>& components_;
  std::vector<int32_t> arrival_;
  std::vector<Visit> path_;
  // The vertices that were entered and have no component yet.
  std::vector<int32_t> open_;
  int32_t clock_ = 0;
};

}  // namespace

std::vector<int32_t> connectedComponents(Edges edges) {
  // A union-find forest in which no vertex is less than its parent.
  std::vector<int32_t> parents(edges.vertexCount);
  std::iota(parents.begin(), parents.end(), 0);
  const auto rootOf = [&](int32_t v) {
    while (parents[v] != v) v = parents[v] = parents[parents[v]];
    return v;
  };
  for (size_t i = 0; i < edges.sources.size(); ++i) {
    const int32_t a = rootOf(edges.sources[i]);
    const int32_t b = rootOf(edges.targets[i]);
    parents[std::max(a, b)] = std::min(a, b);
  }
  for (int32_t& parent : parents) parent = parents[parent];
  return parents;
}

std::vector<int32_t> strongComponents(Edges edges) {
  const Adjacency graph = adjacency(edges, Direction::kOutgoing);
  std::vector<int32_t> components(edges.vertexCount, kNone);
  StrongSearch search(graph, components);
  for (int32_t v = 0; v < edges.vertexCount; ++v) search.searchFrom(v);
  nameByLeastMember(components);
  return components;
}

}  // namespace pipefit::graph
