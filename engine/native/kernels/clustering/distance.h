// Squared distances from rows to centres, for use inside `vectorised`.
#pragma once

#include <algorithm>
#include <cstring>

#include "kernels/linalg/dense.h"
#include "kernels/matrix.h"

namespace pipefit::clustering {

class Distances {
 public:
  Distances(const Matrix& x, In<double> centers) : x_(x), centers_(centers) {
    require(x.columns > 0 && !centers.empty() && centers.size() % x.columns == 0,
            "centres as wide as the rows");
    if (!x.isSparse()) return;
    norms_.resize(count());
    for (size_t c = 0; c < count(); ++c) {
      for (const double value : centers.subspan(c * x.columns, x.columns)) {
        if (value != 0) norms_[c].add(value * value);
      }
    }
  }

  size_t count() const { return centers_.size() / x_.columns; }

  double operator()(size_t row, size_t center) const {
    const double* point = &centers_[center * x_.columns];
    return x_.isSparse() ? fromSparse(row, point, norms_[center]) : fromDense(row, point);
  }

 private:
  // A sum beside its rounding error, so that the difference of two close ones keeps its digits.
  struct LongSum {
    double high = 0, low = 0;

    void add(double term) {
      const double sum = high + term, taken = sum - high;
      low += (high - (sum - taken)) + (term - taken);
      high = sum;
    }
  };

  double fromDense(size_t row, const double* point) const {
    const double* values = x_.denseRow(row);
    Quad sums = {}, a, b;
    size_t j = 0;
    for (; j + 4 <= x_.columns; j += 4) {
      std::memcpy(&a, values + j, sizeof a);
      std::memcpy(&b, point + j, sizeof b);
      sums += (a - b) * (a - b);
    }
    double total = (sums[0] + sums[2]) + (sums[1] + sums[3]);
    for (; j < x_.columns; ++j) total += (values[j] - point[j]) * (values[j] - point[j]);
    return total;
  }

  // The columns that the row leaves out add the part of the centre's norm that lies in them.
  double fromSparse(size_t row, const double* point, const LongSum& norm) const {
    double total = 0;
    LongSum covered;
    x_.forEachEntry(row, [&](size_t j, double value) {
      total += (value - point[j]) * (value - point[j]);
      covered.add(point[j] * point[j]);
    });
    return total + std::max((norm.high - covered.high) + (norm.low - covered.low), 0.0);
  }

  Matrix x_;
  In<double> centers_;
  std::vector<LongSum> norms_;
};

}  // namespace pipefit::clustering
