#pragma once

#include "kernels/core.h"

namespace pipefit {

// A vector column, read in place: a row-major block, or compressed sparse rows.
struct Matrix {
  size_t rows = 0;
  size_t columns = 0;
  In<double> values;
  In<int32_t> offsets;  // Empty when dense.
  In<int32_t> indices;

  bool isSparse() const { return !offsets.empty(); }

  const double* denseRow(size_t row) const { return values.data() + row * columns; }

  // Calls visit(column, value) for each stored entry of the row, in column order.
  template <class Visit>
  void forEachEntry(size_t row, Visit visit) const {
    if (isSparse()) {
      for (int32_t k = offsets[row]; k < offsets[row + 1]; ++k) {
        visit(static_cast<size_t>(indices[k]), values[k]);
      }
    } else {
      const double* x = denseRow(row);
      for (size_t j = 0; j < columns; ++j) visit(j, x[j]);
    }
  }

  // Throws unless every offset and index is in range. The binding calls it once for each column.
  void validate() const;
};

inline void requireWeights(In<double> weights, size_t rows) {
  require(weights.empty() || weights.size() == rows, "one weight for each row");
}

// Without weights, each row counts once.
inline double weightOf(In<double> weights, size_t row) {
  return weights.empty() ? 1 : weights[row];
}

}  // namespace pipefit
