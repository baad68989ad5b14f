#include "kernels/tree/sample.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace pipefit::tree {
namespace {

// P(count <= k). At a rate up to 1, a count above 16 has a chance below 1e-14.
using Distribution = std::array<double, 16>;

Distribution poisson(double rate) {
  Distribution atMost;
  double chance = std::exp(-rate);
  for (size_t k = 0; k < atMost.size(); chance *= rate / ++k) atMost[k] = chance;
  std::partial_sum(atMost.begin(), atMost.end(), atMost.begin());
  return atMost;
}

Distribution bernoulli(double rate) {
  Distribution atMost;
  atMost.fill(1);
  atMost[0] = 1 - rate;
  return atMost;
}

}  // namespace

Sample drawSample(In<double> labels, In<double> weights, double rate, bool withReplacement,
                  Draws draws) {
  Sample sample{labels, weights, {}, std::vector<uint32_t>(labels.size())};
  if (rate == 1 && !withReplacement) {
    std::iota(sample.rows.begin(), sample.rows.end(), 0);
    return sample;
  }
  const Distribution atMost = withReplacement ? poisson(rate) : bernoulli(rate);
  sample.counts.resize(labels.size());
  size_t drawn = 0;
  for (uint32_t row = 0; row < labels.size(); ++row) {
    const double u = draws.uniform(row);
    // The first few need no branch, and more are rare.
    size_t count = (u >= atMost[0]) + (u >= atMost[1]) + (u >= atMost[2]) + (u >= atMost[3]);
    while (count < atMost.size() && u >= atMost[count]) ++count;
    sample.counts[row] = static_cast<uint8_t>(count);
    sample.rows[drawn] = row;
    drawn += count > 0;
  }
  sample.rows.resize(drawn);
  return sample;
}

// Floyd's algorithm, which draws only `count` times.
std::vector<uint32_t> drawDistinct(size_t limit, size_t count, Draws draws) {
  std::vector<bool> isChosen(limit);
  std::vector<uint32_t> chosen;
  chosen.reserve(count);
  for (size_t last = limit - count; last < limit; ++last) {
    const size_t drawn = draws.below(last + 1, last);
    chosen.push_back(static_cast<uint32_t>(isChosen[drawn] ? last : drawn));
    isChosen[chosen.back()] = true;
  }
  std::ranges::sort(chosen);
  return chosen;
}

}  // namespace pipefit::tree
