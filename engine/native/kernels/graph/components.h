// Each kernel gives, for each vertex, the least vertex of its component.
#pragma once

#include "kernels/graph/adjacency.h"

namespace pipefit::graph {

// Ignores directions.
std::vector<int32_t> connectedComponents(Edges edges);

// Two vertices share a component if each can reach the other.
std::vector<int32_t> strongComponents(Edges edges);

}  // namespace pipefit::graph
