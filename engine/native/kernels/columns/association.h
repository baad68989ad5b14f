// How each column of finite values goes with a label. `classes` numbers each row's class from 0,
// and every class below `classCount` occurs.
#pragma once

#include "kernels/matrix.h"

namespace pipefit {

struct Contingencies {
  // Pearson's chi-squared, for the table of a column's distinct values against the classes.
  std::vector<double> statistics;
  // The number of those values. Counting stops, with no statistic, at one more than `mostValues`.
  std::vector<int32_t> valueCounts;

  void fields(auto&& field) {
    field("statistics", statistics);
    field("valueCounts", valueCounts);
  }
};

Contingencies columnContingencies(Matrix x, In<int32_t> classes, size_t classCount,
                                  size_t mostValues);

// The part of each column's squared deviations from its mean that the classes' own means explain.
std::vector<double> columnSpreadBetween(Matrix x, In<double> means, In<int32_t> classes,
                                        size_t classCount);

// Σ (x - mean) y for each column, given a y that sums to zero.
std::vector<double> columnCrossProducts(Matrix x, In<double> means, In<double> y);

}  // namespace pipefit
