#pragma once

#include "kernels/core.h"

namespace pipefit {

// Minimises ½ xᵀ A x - bᵀ x over x ≥ 0. It keeps its working memory from one problem to the next.
class NonnegativeSolver {
 public:
  // Reads the lower triangle of A. `x` comes in as a guess at which entries are positive. Returns
  // false if A is singular within rounding.
  bool solve(In<double> a, In<double> b, Out<double> x);

 private:
  bool solveFree(In<double> a, In<double> b, Out<double> x);
  void findMisplaced(In<double> a, In<double> b, In<double> x);

  std::vector<uint8_t> isFree_;
  std::vector<size_t> free_, misplaced_;
  std::vector<double> factor_, part_;
};

}  // namespace pipefit
