// Half a round of alternating least squares.
#pragma once

#include "kernels/recommendation/factors.h"

namespace pipefit::recommendation {

struct Objective {
  size_t rank;
  double regParam, alpha;
  bool implicitPrefs, nonnegative;

  void fields(auto&& field) {
    field("rank", rank);
    field("regParam", regParam);
    field("alpha", alpha);
    field("implicitPrefs", implicitPrefs);
    field("nonnegative", nonnegative);
  }
};

// Sets each vector of `solved` to the best one, given the `fixed` vectors that its list names and a
// rating for each of those. Returns false if the numbers overflow.
bool solveFactors(Lists rated, In<float> ratings, In<float> fixed, Objective objective,
                  Out<float> solved);

}  // namespace pipefit::recommendation
