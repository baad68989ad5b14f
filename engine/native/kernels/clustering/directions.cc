#include "kernels/clustering/directions.h"

#include <cmath>

#include "kernels/linalg/dense.h"
#include "kernels/parallel.h"
#include "kernels/simd.h"

namespace pipefit::clustering {

void unitRows(Matrix x, Out<double> out) {
  require(out.size() == x.values.size(), "room for each value");
  const auto startOf = [&](size_t row) {
    return x.isSparse() ? static_cast<size_t>(x.offsets[row]) : row * x.columns;
  };
  forEachChunk(Chunks(x.rows), [&](size_t begin, size_t end) {
    vectorised([&] {
      for (size_t row = begin; row < end; ++row) {
        const size_t count = startOf(row + 1) - startOf(row);
        const double* values = x.values.data() + startOf(row);
        double* unit = out.data() + startOf(row);
        // Dividing by the largest value first keeps the squares from overflowing or vanishing.
        double largest = 0;
        for (size_t j = 0; j < count; ++j) largest = std::max(largest, std::abs(values[j]));
        for (size_t j = 0; j < count; ++j) unit[j] = largest > 0 ? values[j] / largest : 0;
        const double length = std::max(1.0, std::sqrt(dotOf(unit, unit, count)));
        for (size_t j = 0; j < count; ++j) unit[j] /= length;
      }
    });
  });
}

}  // namespace pipefit::clustering
