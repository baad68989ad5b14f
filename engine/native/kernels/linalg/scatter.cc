#include "kernels/linalg/scatter.h"

#include <numeric>

#include "kernels/linalg/dense.h"
#include "kernels/linalg/vectors.h"
#include "kernels/parallel.h"
#include "kernels/simd.h"

namespace pipefit {
namespace {

constexpr size_t kBlockRows = 64;

// Both of these fill the lower triangle.

// Centres a block of rows before multiplying, so that a large mean costs no digits.
void addDenseRows(const Matrix& x, In<double> weights, In<double> mean, size_t begin, size_t end,
                  double* sums) {
  const size_t size = x.columns, padded = (size + 3) / 4 * 4;
  std::vector<double> block(kBlockRows * padded), weighted(block), tiles(padded * padded);
  for (size_t first = begin; first < end; first += kBlockRows) {
    const size_t count = std::min(kBlockRows, end - first);
    for (size_t r = 0; r < count; ++r) {
      const double* row = x.denseRow(first + r);
      const double weight = weightOf(weights, first + r);
      for (size_t j = 0; j < size; ++j) {
        const double value = mean.empty() ? row[j] : row[j] - mean[j];
        block[r * padded + j] = value;
        weighted[r * padded + j] = value * weight;
      }
    }
    addLowerProducts({weighted.data(), count, padded, padded},
                     {block.data(), count, padded, padded}, tiles.data());
  }
  for (size_t i = 0; i < size; ++i) std::copy_n(&tiles[i * padded], i + 1, sums + i * size);
}

void addSparseRows(const Matrix& x, In<double> weights, size_t begin, size_t end, double* sums) {
  for (size_t row = begin; row < end; ++row) {
    for (int32_t a = x.offsets[row]; a < x.offsets[row + 1]; ++a) {
      const double factor = x.values[a] * weightOf(weights, row);
      double* line = sums + static_cast<size_t>(x.indices[a]) * x.columns;
      for (int32_t b = x.offsets[row]; b <= a; ++b) line[x.indices[b]] += factor * x.values[b];
    }
  }
}

}  // namespace

std::vector<double> scatterMatrix(Matrix x, In<double> weights, In<double> mean) {
  const size_t size = x.columns;
  requireWeights(weights, x.rows);
  require(mean.empty() || mean.size() == size, "one mean for each column");
  const auto work = [&](size_t begin, size_t end) {
    std::vector<double> part(size * size);
    if (x.isSparse()) {
      addSparseRows(x, weights, begin, end, part.data());
    } else {
      vectorised([&] { addDenseRows(x, weights, mean, begin, end, part.data()); });
    }
    return part;
  };
  const auto merge = [](auto& into, const auto& next) { addScaled(into, into, 1, next); };
  auto sums = reduceChunks(Chunks::forReduction(x.rows, x.values.size(), size * size), work, merge);

  // Centring sparse rows would fill them in, so W mean meanᵀ is taken off at the end.
  const bool needsCentring = x.isSparse() && !mean.empty();
  const double weightSum = weights.empty() ? static_cast<double>(x.rows)
                                           : std::accumulate(weights.begin(), weights.end(), 0.0);
  for (size_t i = 0; i < size; ++i) {
    for (size_t j = 0; j <= i; ++j) {
      if (needsCentring) sums[i * size + j] -= weightSum * mean[i] * mean[j];
      sums[j * size + i] = sums[i * size + j];
    }
  }
  return sums;
}

}  // namespace pipefit
