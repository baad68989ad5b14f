#pragma once

#include "kernels/graph/adjacency.h"

namespace pipefit::graph {

struct Walk {
  double resetProbability = 0;
  // The vertex that every reset goes to, or -1 for any vertex alike.
  int32_t source = -1;
  double tol = 0;
  int32_t maxIter = 0;

  void fields(auto&& field) {
    field("resetProbability", resetProbability);
    field("source", source);
    field("tol", tol);
    field("maxIter", maxIter);
  }
};

// Power iteration into `ranks`, which sum to 1. A vertex with no outgoing weight always resets.
// Returns the sum of the absolute changes in the last step.
double pageRank(Edges edges, Walk walk, Out<double> ranks);

}  // namespace pipefit::graph
