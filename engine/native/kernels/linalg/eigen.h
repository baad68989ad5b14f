#pragma once

#include "kernels/core.h"

namespace pipefit {

struct Eigensystem {
  // All of them, largest first.
  std::vector<double> values;
  // Row i is the unit vector for values[i], with the sign that makes its largest entry positive.
  std::vector<double> vectors;

  void fields(auto&& field) {
    field("values", values);
    field("vectors", vectors);
  }
};

// The eigenvalues of a finite symmetric matrix that is row-major and `size` wide, and the first
// `vectorCount` of its eigenvectors. Only the lower triangle is read.
Eigensystem symmetricEigen(In<double> matrix, size_t size, size_t vectorCount);

}  // namespace pipefit
