#pragma once

#include "kernels/graph/adjacency.h"

namespace pipefit::graph {

// The number of the simple graph's triangles that each vertex is a corner of.
void countTriangles(Edges edges, Out<double> counts);

}  // namespace pipefit::graph
