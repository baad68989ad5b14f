#include "kernels/recommendation/solve.h"

#include <atomic>
#include <cmath>

#include "kernels/linalg/cholesky.h"
#include "kernels/linalg/dense.h"
#include "kernels/linalg/nonnegative.h"
#include "kernels/linalg/scatter.h"
#include "kernels/parallel.h"
#include "kernels/simd.h"

namespace pipefit::recommendation {
namespace {

constexpr size_t kBlockRows = 64;
constexpr size_t kAhead = 16;
constexpr size_t kListsPerTask = 32;

// Where the ratings leave a vector open, a ridge of this share of the trace picks the shortest.
constexpr double kRidgeShare = 1e-10;

// The normal equations of one vector x, with n ratings r of the fixed vectors y:
//
//   explicit:  (Σ y yᵀ + n λ I) x = Σ r y
//   implicit:  (Σ_all y yᵀ + Σ α|r| y yᵀ + n λ I) x = Σ (1 + α r) y
//
// In the second, n and the right side count only the ratings above 0.
class Equations {
 public:
  Equations(const Objective& objective, In<float> fixed, In<double> background)
      : objective_(objective),
        fixed_(fixed),
        background_(background),
        rank_(objective.rank),
        width_(rank_ / 4 * 4 + 4),
        block_(kBlockRows * width_),
        weighted_(objective.implicitPrefs ? block_.size() : 0),
        sums_(width_ * width_),
        matrix_(rank_ * rank_),
        x_(rank_) {}

  // `vector` comes in with the last round's values.
  bool solve(In<int32_t> partners, In<float> ratings, Out<float> vector) {
    std::ranges::fill(sums_, 0);
    vectorised([&] {
      for (size_t first = 0; first < partners.size(); first += kBlockRows) {
        addBlock(partners.subspan(first), &ratings[first]);
      }
    });
    const size_t counted = objective_.implicitPrefs
                               ? std::ranges::count_if(ratings, [](float r) { return r > 0; })
                               : ratings.size();
    const double ridge = objective_.regParam * static_cast<double>(counted);
    if (!solveWith(ridge, vector) && !solveWith(ridge + kRidgeShare * trace(), vector)) {
      return false;
    }
    std::ranges::transform(x_, vector.begin(), [](double x) { return static_cast<float>(x); });
    return std::ranges::all_of(vector, [](float x) { return std::isfinite(x); });
  }

 private:
  // A row's target stands after its factors, so that row `rank` of the sums is the right side.
  void addBlock(In<int32_t> partners, const float* ratings) {
    const size_t count = std::min(kBlockRows, partners.size());
    // Copies, which the compiler knows that no store changes.
    const size_t rank = rank_, width = width_;
    const float* const fixed = fixed_.data();
    double* const block = block_.data();
    for (size_t r = 0; r < count; ++r) {
      const float* coming = fixed + partners[std::min(r + kAhead, partners.size() - 1)] * rank;
      __builtin_prefetch(coming);
      __builtin_prefetch(coming + rank - 1);
      const float* y = fixed + partners[r] * rank;
      double* row = block + r * width;
      if (rank < 4) {
        for (size_t j = 0; j < rank; ++j) row[j] = y[j];
      } else {
        for (size_t j = 0; j + 4 < rank; j += 4) widen(y + j, row + j);
        widen(y + rank - 4, row + rank - 4);
      }
      row[rank] = ratings[r];
    }
    double* const left = objective_.implicitPrefs ? weighted_.data() : block;
    for (size_t r = 0; left != block && r < count; ++r) {
      const double confidence = objective_.alpha * std::abs(ratings[r]);
      for (size_t j = r * width; j < (r + 1) * width; j += 4) {
        Quad part;
        std::memcpy(&part, block + j, sizeof part);
        part *= confidence;
        std::memcpy(left + j, &part, sizeof part);
      }
      left[r * width + rank] = ratings[r] > 0 ? 1 + confidence : 0;
    }
    addLowerProducts({left, count, width, width}, {block, count, width, width}, sums_.data());
  }

  static void widen(const float* from, double* to) {
    const Quad wide = {from[0], from[1], from[2], from[3]};
    std::memcpy(to, &wide, sizeof wide);
  }

  double entry(size_t i, size_t j) const {
    return sums_[i * width_ + j] + (background_.empty() ? 0 : background_[i * rank_ + j]);
  }

  double trace() const {
    double sum = 0;
    for (size_t i = 0; i < rank_; ++i) sum += entry(i, i);
    return sum;
  }

  bool solveWith(double ridge, In<float> last) {
    const In<double> right(&sums_[rank_ * width_], rank_);
    std::ranges::copy(right, x_.begin());
    if (std::ranges::all_of(right, [](double b) { return b == 0; })) return true;
    for (size_t i = 0; i < rank_; ++i) {
      for (size_t j = 0; j <= i; ++j) matrix_[i * rank_ + j] = entry(i, j);
      matrix_[i * rank_ + i] += ridge;
    }
    if (objective_.nonnegative) {
      std::ranges::copy(last, x_.begin());
      return nonnegative_.solve(matrix_, right, x_);
    }
    if (!choleskyFactor(matrix_, rank_)) return false;
    choleskySolve(matrix_, x_);
    return true;
  }

  const Objective& objective_;
  const In<float> fixed_;
  const In<double> background_;
  const size_t rank_, width_;
  std::vector<double> block_, weighted_, sums_, matrix_, x_;
  NonnegativeSolver nonnegative_;
};

// Σ y yᵀ over all the vectors.
std::vector<double> gramOf(In<float> factors, size_t rank) {
  const std::vector<double> wide(factors.begin(), factors.end());
  return scatterMatrix({factors.size() / rank, rank, wide, {}, {}}, {}, {});
}

}  // namespace

bool solveFactors(Lists rated, In<float> ratings, In<float> fixed, Objective objective,
                  Out<float> solved) {
  const size_t rank = objective.rank;
  require(vectorCount(solved, rank) == rated.count(), "one vector for each list");
  require(ratings.size() == rated.members.size(), "one rating for each member");
  requireBelow(rated.members, vectorCount(fixed, rank));
  const auto background = objective.implicitPrefs ? gramOf(fixed, rank) : std::vector<double>();

  std::atomic<bool> isFinite{true};
  forEachGroup(rated.count(), kListsPerTask, [&](size_t begin, size_t end) {
    Equations equations(objective, fixed, background);
    for (size_t i = begin; i < end; ++i) {
      const auto own = ratings.subspan(rated.offsets[i], rated[i].size());
      if (!equations.solve(rated[i], own, solved.subspan(i * rank, rank))) isFinite = false;
    }
  });
  return isFinite;
}

}  // namespace pipefit::recommendation
