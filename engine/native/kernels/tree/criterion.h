// What is summed over the rows of a node or a bin, and how those sums rate a split.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <numbers>
#include <type_traits>

#include "kernels/simd.h"

namespace pipefit::tree {

// Every criterion's sums begin with the number of rows, and have these functions:
//
//   width(), zeros()             how many sums there are, and that many zeros
//   term(label, count, weight)   a row, as a function that adds it to some sums
//   weight, impurity, predict    of some sums
//   gain(impurity, left, right)  of splitting a node that has that impurity
//   rank(sums)                   the key by which a feature's categories are sorted
//   subtract(whole, part, rest)
//   appendStats(sums, stats)     the sums as Spark's impurityStats

template <size_t kWidth>
struct Regression {
  static constexpr size_t width() { return kWidth; }
  static std::array<double, kWidth> zeros() { return {}; }
  static constexpr bool isMulticlass() { return false; }

  // The sums are count, Σwy, Σw and Σwy². With only the first two, the count stands for the weight.
  static auto term(double label, double count, double weight) {
    using Sums = std::conditional_t<kWidth == 4, Quad, Pair>;
    Sums row{count, weight * label};
    if constexpr (kWidth == 4) row = Sums{count, weight * label, weight, weight * label * label};
    return [row](double* sums) {
      Sums total;
      std::memcpy(&total, sums, sizeof total);
      total += row;
      std::memcpy(sums, &total, sizeof total);
    };
  }

  static double weight(const double* sums) { return sums[kWidth == 4 ? 2 : 0]; }
  static double predict(const double* sums) {
    return weight(sums) == 0 ? 0 : sums[1] / weight(sums);
  }
  static double rank(const double* sums) { return predict(sums); }

  static void subtract(const double* whole, const double* part, double* rest) {
    for (size_t k = 0; k < kWidth; ++k) rest[k] = whole[k] - part[k];
  }
};

// For criteria with Spark's formula. Its order of operations decides ties, so it is kept.
template <class Criterion>
double impurityDrop(const Criterion& c, double impurity, const double* left, const double* right) {
  const double total = c.weight(left) + c.weight(right);
  return impurity - c.weight(left) / total * c.impurity(left) -
         c.weight(right) / total * c.impurity(right);
}

struct Variance : Regression<4> {
  static double impurity(const double* sums) {
    return weight(sums) == 0 ? 0 : (sums[3] - sums[1] * sums[1] / weight(sums)) / weight(sums);
  }

  double gain(double parent, const double* left, const double* right) const {
    return impurityDrop(*this, parent, left, right);
  }

  static void appendStats(const double* sums, std::vector<double>& stats) {
    stats.insert(stats.end(), {sums[2], sums[1], sums[3]});
  }
};

// The same gain as p(1 - p)(left mean - right mean)², which needs no squares and cancels less.
template <size_t kWidth>
struct MeanGap : Regression<kWidth> {
  // A gain below this is rounding in the sums.
  double noise;

  // Unknown while the tree grows, so no node counts as pure.
  static double impurity(const double*) { return INFINITY; }

  double gain(double, const double* left, const double* right) const {
    const double l = this->weight(left), r = this->weight(right);
    const double gap = (left[1] * r - right[1] * l) / (l + r);
    const double drop = gap / l * (gap / r);
    return drop > noise && l > 0 && r > 0 ? drop : 0;
  }
};

// The sums are the count, then each class's weight.
struct ClassImpurity {
  size_t classes;
  bool isEntropy;

  size_t width() const { return classes + 1; }
  std::vector<double> zeros() const { return std::vector<double>(width()); }
  bool isMulticlass() const { return classes > 2; }

  static auto term(double label, double count, double weight) {
    return [=, slot = static_cast<int>(label) + 1](double* sums) {
      sums[0] += count;
      sums[slot] += weight;
    };
  }

  double weight(const double* sums) const {
    double total = 0;
    for (size_t k = 1; k <= classes; ++k) total += sums[k];
    return total;
  }

  double impurity(const double* sums) const {
    const double total = weight(sums);
    if (total == 0) return 0;
    double result = isEntropy ? 0 : 1;
    for (size_t k = 1; k <= classes; ++k) {
      if (sums[k] == 0) continue;
      const double share = sums[k] / total;
      result -= share * (isEntropy ? std::log(share) / std::numbers::ln2 : share);
    }
    return result;
  }

  double predict(const double* sums) const {
    return static_cast<double>(std::max_element(sums + 1, sums + width()) - (sums + 1));
  }

  double gain(double parent, const double* left, const double* right) const {
    return impurityDrop(*this, parent, left, right);
  }

  // With two classes Spark sorts by the weight of class 1, not by its share.
  double rank(const double* sums) const { return isMulticlass() ? impurity(sums) : sums[classes]; }

  // Rounding must not leave a trace of a class that is absent.
  void subtract(const double* whole, const double* part, double* rest) const {
    for (size_t k = 0; k <= classes; ++k) {
      const double difference = whole[k] - part[k];
      rest[k] = difference > 1e-13 * whole[k] ? difference : 0;
    }
  }

  void appendStats(const double* sums, std::vector<double>& stats) const {
    stats.insert(stats.end(), sums + 1, sums + width());
  }
};

void addTo(const auto& criterion, double* sums, const double* more) {
  for (size_t k = 0; k < criterion.width(); ++k) sums[k] += more[k];
}

}  // namespace pipefit::tree
