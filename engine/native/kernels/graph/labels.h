#pragma once

#include "kernels/graph/adjacency.h"

namespace pipefit::graph {

struct Communities {
  // For each vertex, the least vertex of its community.
  std::vector<int32_t> labels;
  // Whether each vertex ended with a label that is commonest among its neighbours.
  bool settled = false;

  void fields(auto&& field) {
    field("labels", labels);
    field("settled", settled);
  }
};

// Semi-synchronous label propagation (Cordasco and Gargano) on the simple graph. Vertices are
// coloured so that no neighbours match, and each round moves one colour at a time. Labels that all
// move at once can swap for ever.
Communities propagateLabels(Edges edges, int32_t maxIter);

}  // namespace pipefit::graph
