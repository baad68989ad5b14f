#include "kernels/tree/thresholds.h"

#include <cmath>
#include <limits>

#include "kernels/draws.h"
#include "kernels/parallel.h"

namespace pipefit::tree {
namespace {

constexpr size_t kSmallestSample = 10000;

struct Weighted {
  double value;
  double weight;
};

// One row from each of `count` equal runs of rows.
std::vector<size_t> sampleRows(size_t rows, size_t count, Draws draws) {
  std::vector<size_t> sample(count);
  for (size_t i = 0; i < count; ++i) {
    const size_t begin = rows * i / count;
    sample[i] = begin + draws.below(rows * (i + 1) / count - begin, i);
  }
  return sample;
}

// Sorts `points`, which hold no zero, and leaves each value once. Zero gets the weight that is
// left.
void tally(std::vector<Weighted>& points, double totalWeight) {
  const double rounding = std::numeric_limits<double>::epsilon() * 100 * points.size();
  std::ranges::stable_sort(points, {}, &Weighted::value);
  size_t distinct = 0;
  double storedWeight = 0;
  for (const Weighted point : points) {
    storedWeight += point.weight;
    if (distinct > 0 && points[distinct - 1].value == point.value) {
      points[distinct - 1].weight += point.weight;
    } else {
      points[distinct++] = point;
    }
  }
  points.resize(distinct);
  if (totalWeight - storedWeight <= rounding) return;
  const auto firstPositive = std::ranges::lower_bound(points, 0.0, {}, &Weighted::value);
  points.insert(firstPositive, {0, totalWeight - storedWeight});
}

// Every midpoint if there are few; otherwise those nearest to each multiple of a bin's weight.
std::vector<double> midpoints(In<Weighted> points, double totalWeight, size_t bins) {
  std::vector<double> cuts;
  const double binWeight = totalWeight / bins;
  double target = binWeight;
  double passed = 0;
  for (size_t i = 1; i < points.size() && cuts.size() + 1 < bins; ++i) {
    passed += points[i - 1].weight;
    const bool isNearest = std::abs(passed - target) < std::abs(passed + points[i].weight - target);
    if (points.size() > bins && !isNearest) continue;
    cuts.push_back(points[i - 1].value / 2 + points[i].value / 2);
    target += binWeight;
  }
  return cuts;
}

}  // namespace

Thresholds findThresholds(Matrix x, In<double> weights, In<int32_t> arities, size_t maxBins,
                          uint32_t seed) {
  requireWeights(weights, x.rows);
  require(arities.size() == x.columns, "one arity for each feature");
  const size_t bins = std::min(maxBins, x.rows);
  const size_t sampleSize = std::min(x.rows, std::max(bins * bins, kSmallestSample));
  const std::vector<size_t> sample = sampleRows(x.rows, sampleSize, Draws(seed));

  std::vector<std::vector<Weighted>> points(x.columns);

  const auto collect = [&](size_t row, size_t j, double value) {
    // Binning reports what is not finite. Here it must only stay out of the sort.
    if (value != 0 && std::isfinite(value)) points[j].push_back({value, weightOf(weights, row)});
  };
  double totalWeight = 0;
  for (const size_t row : sample) {
    totalWeight += weightOf(weights, row);
    if (x.isSparse()) x.forEachEntry(row, [&](size_t j, double value) { collect(row, j, value); });
  }

  std::vector<std::vector<double>> cuts(x.columns);
  const size_t tasks = std::min({x.columns, x.values.size() / 16384 + 1, Chunks::kMaxCount});
  parallelFor(tasks, [&](size_t task) {
    for (size_t j = task; j < x.columns; j += tasks) {
      if (arities[j] != 0) continue;
      if (!x.isSparse()) {
        points[j].reserve(sampleSize + 1);
        for (const size_t row : sample) collect(row, j, x.denseRow(row)[j]);
      }
      std::vector<Weighted> own = std::move(points[j]);
      if (own.empty()) continue;
      tally(own, totalWeight);
      cuts[j] = midpoints(own, totalWeight, bins);
    }
  });

  Thresholds thresholds{.starts = {0}, .values = {}};
  for (const std::vector<double>& own : cuts) {
    thresholds.values.insert(thresholds.values.end(), own.begin(), own.end());
    thresholds.starts.push_back(static_cast<int32_t>(thresholds.values.size()));
  }
  return thresholds;
}

}  // namespace pipefit::tree
