// Top lists in bulk. Scores are summed in the row function's order, and so have the same bits.
#pragma once

#include "kernels/recommendation/factors.h"

namespace pipefit::recommendation {

struct Queries {
  In<float> factors;
  In<int32_t> positions;  // The vectors that want a list.
  Lists excluded;         // For each of those, the candidates to pass over, ascending.

  void fields(auto&& field) {
    field("factors", factors);
    field("positions", positions);
    field("excluded", excluded);
  }
};

// Each query has `count` places in `best` and `scores`, for the candidates with the largest dot
// products: best first, and the earlier of two equals first. A place that is left over gets -1.
void findTopLists(Queries queries, In<float> candidates, size_t rank, size_t count,
                  Out<int32_t> best, Out<double> scores);

}  // namespace pipefit::recommendation
