// Block principal pivoting. Each entry is either free or held at 0. A round solves for the free
// ones, then moves those that are on the wrong side: free and negative, or held against the slope.
#include "kernels/linalg/nonnegative.h"

#include <algorithm>
#include <cmath>

#include "kernels/linalg/cholesky.h"

namespace pipefit {
namespace {

// Moving all misplaced entries at once can cycle. After this many rounds without progress only the
// last one moves, which cannot.
constexpr int kPatience = 3;

// A slope below this share of its terms is rounding.
constexpr double kLeastSlopeShare = 1e-13;

// Rounding can still make a cycle where A is nearly singular.
constexpr size_t kMostRoundsPerEntry = 100;

}  // namespace

bool NonnegativeSolver::solve(In<double> a, In<double> b, Out<double> x) {
  const size_t size = b.size();
  require(a.size() == size * size && x.size() == size, "the sizes agree");
  isFree_.resize(size);
  for (size_t i = 0; i < size; ++i) isFree_[i] = x[i] > 0;

  size_t fewest = size + 1;
  int patience = kPatience;
  for (size_t round = 0; round <= kMostRoundsPerEntry * size; ++round) {
    if (!solveFree(a, b, x)) return false;
    findMisplaced(a, b, x);
    if (misplaced_.empty()) return true;
    patience = misplaced_.size() < fewest ? kPatience : patience - 1;
    fewest = std::min(fewest, misplaced_.size());
    for (size_t k = patience < 0 ? misplaced_.size() - 1 : 0; k < misplaced_.size(); ++k) {
      isFree_[misplaced_[k]] ^= 1;
    }
  }
  return false;
}

bool NonnegativeSolver::solveFree(In<double> a, In<double> b, Out<double> x) {
  free_.clear();
  for (size_t i = 0; i < b.size(); ++i) {
    if (isFree_[i]) free_.push_back(i);
  }
  const size_t count = free_.size();
  factor_.resize(count * count);
  part_.resize(count);
  for (size_t i = 0; i < count; ++i) {
    for (size_t j = 0; j <= i; ++j) factor_[i * count + j] = a[free_[i] * b.size() + free_[j]];
    part_[i] = b[free_[i]];
  }
  if (!choleskyFactor(factor_, count)) return false;
  choleskySolve(factor_, part_);
  std::ranges::fill(x, 0);
  for (size_t i = 0; i < count; ++i) x[free_[i]] = part_[i];
  return true;
}

void NonnegativeSolver::findMisplaced(In<double> a, In<double> b, In<double> x) {
  const auto fallsAlong = [&](size_t i) {
    double slope = -b[i];
    double terms = std::abs(b[i]);
    for (const size_t j : free_) {
      const double term = a[std::max(i, j) * b.size() + std::min(i, j)] * x[j];
      slope += term;
      terms += std::abs(term);
    }
    return slope < -kLeastSlopeShare * terms;
  };
  misplaced_.clear();
  for (size_t i = 0; i < b.size(); ++i) {
    if (isFree_[i] ? x[i] < 0 : fallsAlong(i)) misplaced_.push_back(i);
  }
}

}  // namespace pipefit
