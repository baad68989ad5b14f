#pragma once

#include "kernels/graph/adjacency.h"

namespace pipefit::graph {

// Fills distances[k] with the length of the shortest path from each vertex to landmarks[k], or NaN
// where there is none. A length is a sum of weights or, without them, a count of edges.
void distancesTo(Edges edges, bool isDirected, In<int32_t> landmarks,
                 std::vector<Out<double>> distances);

}  // namespace pipefit::graph
