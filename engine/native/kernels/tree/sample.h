// The rows and features that one tree, or one node, gets to see.
#pragma once

#include <algorithm>

#include "kernels/draws.h"
#include "kernels/simd.h"

namespace pipefit::tree {

// The rows that one tree learns from.
struct Sample {
  In<double> labels;
  In<double> weights;           // Empty when all are 1.
  std::vector<uint8_t> counts;  // How often each row was drawn. Empty when each is there once.
  std::vector<uint32_t> rows;   // Those drawn. A node's rows are a range of these, ascending.

  // Calls visit(row, add) for each row of `range`, where add(sums) adds the row to some sums. Rows
  // lie far apart in deep nodes, so each is fetched well ahead, and `prefetch(row)` may fetch more.
  void forEachTerm(const auto criterion, In<uint32_t> range, auto prefetch, auto visit) const {
    constexpr size_t kAhead = 40;
    const double* label = labels.data();
    const double* weight = weights.empty() ? nullptr : weights.data();
    const uint8_t* count = counts.empty() ? nullptr : counts.data();
    for (size_t i = 0; i < range.size(); ++i) {
      const size_t row = range[i], soon = range[std::min(i + kAhead, range.size() - 1)];
      prefetch(soon);
      __builtin_prefetch(label + soon);
      if (weight) __builtin_prefetch(weight + soon);
      const double times = count ? count[row] : 1;
      visit(row, criterion.term(label[row], times, weight ? times * weight[row] : times));
    }
  }

  std::vector<double> sum(const auto& criterion, In<uint32_t> range) const {
    return vectorised([&] {
      auto sums = criterion.zeros();
      forEachTerm(criterion, range, [](size_t) {}, [&](size_t, auto add) { add(sums.data()); });
      return std::vector<double>(sums.begin(), sums.end());
    });
  }
};

// Draws each row Poisson(rate) times with replacement, or else once with probability `rate`.
Sample drawSample(In<double> labels, In<double> weights, double rate, bool withReplacement,
                  Draws draws);

// `count` of the numbers below `limit`, ascending.
std::vector<uint32_t> drawDistinct(size_t limit, size_t count, Draws draws);

}  // namespace pipefit::tree
