#include "kernels/columns/quantiles.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "kernels/columns/by_column.h"

namespace pipefit {
namespace {

// Gives each of the ascending `places` from `begin` up to `end` the value that a sort would.
void select(double* values, size_t begin, size_t end, In<size_t> places) {
  if (places.empty()) return;
  const size_t middle = places[places.size() / 2];
  std::nth_element(values + begin, values + middle, values + end);
  const auto [first, last] = std::equal_range(places.begin(), places.end(), middle);
  select(values, begin, middle, {places.begin(), first});
  select(values, middle + 1, end, {last, places.end()});
}

// Zeros are only counted, so a sparse column is never filled in.
void findQuantiles(Out<double> stored, size_t rows, In<double> probabilities, double* out,
                   size_t stride) {
  size_t count = rows, others = 0, negatives = 0;
  for (const double value : stored) {
    count -= std::isnan(value);
    negatives += value < 0;
    stored[others] = value;
    others += value < 0 || value > 0;
  }
  if (count == 0) return;
  const size_t zeros = count - others;

  std::vector<size_t> places, targets;
  for (size_t i = 0; i < probabilities.size(); ++i) {
    const double rank = std::max(1.0, std::ceil(probabilities[i] * static_cast<double>(count)));
    const size_t place = static_cast<size_t>(rank) - 1;
    out[i * stride] = 0;
    if (place >= negatives && place < negatives + zeros) continue;
    places.push_back(place < negatives ? place : place - zeros);
    targets.push_back(i * stride);
  }
  select(stored.data(), 0, others, places);
  for (size_t i = 0; i < places.size(); ++i) out[targets[i]] = stored[places[i]];
}

}  // namespace

std::vector<double> columnQuantiles(Matrix x, In<double> probabilities) {
  const auto isProbability = [](double p) { return p >= 0 && p <= 1; };
  require(!probabilities.empty() && std::ranges::all_of(probabilities, isProbability) &&
              std::ranges::is_sorted(probabilities),
          "probabilities ascend from 0 to 1");
  std::vector<double> quantiles(probabilities.size() * x.columns,
                                std::numeric_limits<double>::quiet_NaN());
  forEachColumn(x, [&](size_t j, ColumnEntries column) {
    require(column.values.size() <= x.rows, "a row stores a column once");
    findQuantiles(column.values, x.rows, probabilities, &quantiles[j], x.columns);
  });
  return quantiles;
}

}  // namespace pipefit
