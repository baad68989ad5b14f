#include "kernels/moments.h"

#include <limits>

#include "kernels/parallel.h"
#include "kernels/simd.h"

namespace pipefit {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr size_t kBlockRows = 1024;

// Two passes, the second while the rows are still in cache: means, then distances from them.
Moments momentsOfRows(const Matrix& x, In<double> weights, size_t begin, size_t end) {
  Moments m;
  m.mean.assign(x.columns, 0);
  m.squaredDeviations.assign(x.columns, 0);
  m.min.assign(x.columns, kInfinity);
  m.max.assign(x.columns, -kInfinity);
  double* __restrict mean = m.mean.data();
  double* __restrict deviations = m.squaredDeviations.data();
  double* __restrict min = m.min.data();
  double* __restrict max = m.max.data();
  // How many rows, and how much weight, each column of a sparse matrix stores.
  std::vector<double> storedCount(x.isSparse() ? x.columns : 0), storedWeight(storedCount.size());

  for (size_t row = begin; row < end; ++row) {
    const double w = weightOf(weights, row);
    if (w == 0) continue;
    m.count += 1;
    m.weightSum += w;
    m.squaredWeightSum += w * w;
    x.forEachEntry(row, [=](size_t j, double value) {
      mean[j] += w * value;
      min[j] = value < min[j] ? value : min[j];
      max[j] = value > max[j] ? value : max[j];
    });
    if (!x.isSparse()) continue;
    x.forEachEntry(row, [&](size_t j, double) {
      storedCount[j] += 1;
      storedWeight[j] += w;
    });
  }
  if (m.count == 0) return m;

  for (size_t j = 0; j < x.columns; ++j) {
    const bool hasImplicitZeros = x.isSparse() && storedCount[j] < m.count;
    if (hasImplicitZeros) {
      min[j] = std::min(min[j], 0.0);
      max[j] = std::max(max[j], 0.0);
    }
    // Rounding must not give a constant column a spread.
    const bool isConstant = min[j] == max[j] && mean[j] == mean[j];
    mean[j] = isConstant ? min[j] : mean[j] / m.weightSum;
    if (hasImplicitZeros) deviations[j] = (m.weightSum - storedWeight[j]) * mean[j] * mean[j];
  }
  for (size_t row = begin; row < end; ++row) {
    const double w = weightOf(weights, row);
    if (w == 0) continue;
    x.forEachEntry(row, [=](size_t j, double value) {
      deviations[j] += w * (value - mean[j]) * (value - mean[j]);
    });
  }
  return m;
}

// The pairwise update of Chan, Golub and LeVeque.
void merge(Moments& into, const Moments& next) {
  if (next.count == 0) return;
  const double share = next.weightSum / (into.weightSum + next.weightSum);
  for (size_t j = 0; j < into.mean.size(); ++j) {
    const double gap = next.mean[j] - into.mean[j];
    into.mean[j] += gap * share;
    into.squaredDeviations[j] += next.squaredDeviations[j] + gap * gap * into.weightSum * share;
    into.min[j] = std::min(into.min[j], next.min[j]);
    into.max[j] = std::max(into.max[j], next.max[j]);
  }
  into.count += next.count;
  into.weightSum += next.weightSum;
  into.squaredWeightSum += next.squaredWeightSum;
}

}  // namespace

Moments columnMoments(Matrix x, In<double> weights) {
  requireWeights(weights, x.rows);
  const auto work = [&](size_t begin, size_t end) {
    // Merging costs as much as a dense row does, and far more than a sparse one.
    const size_t step = x.isSparse() ? x.rows : kBlockRows;
    const auto blockAt = [&](size_t first) {
      const size_t last = std::min(end, first + step);
      return vectorised([&] { return momentsOfRows(x, weights, first, last); });
    };
    Moments moments = blockAt(begin);
    for (size_t first = begin + step; first < end; first += step) merge(moments, blockAt(first));
    return moments;
  };
  return reduceChunks(Chunks::forReduction(x.rows, x.values.size(), 4 * x.columns), work, merge);
}

}  // namespace pipefit
