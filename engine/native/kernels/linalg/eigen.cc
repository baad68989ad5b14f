// Reflections make the matrix tridiagonal, and rotations make that diagonal. Both are kept, and
// then undone on unit vectors, so that an eigenvector that nobody asked for costs nothing.
#include "kernels/linalg/eigen.h"

#include <cmath>
#include <deque>
#include <limits>
#include <numeric>

#include "kernels/linalg/dense.h"
#include "kernels/parallel.h"
#include "kernels/simd.h"

namespace pipefit {
namespace {

// Beside a largest entry of about 1, this is nothing, and its square does not yet underflow.
constexpr double kNegligible = 1e-140;

struct Tridiagonal {
  std::vector<double> diagonal;
  // Entry i joins rows i and i + 1.
  std::vector<double> beside;
};

// Mixes rows `row` and `row + 1`.
struct Rotation {
  size_t row;
  double cosine;
  double sine;
};

// Unlike std::hypot, it rounds alike in every C library.
double lengthOf(double a, double b) {
  const double large = std::max(std::abs(a), std::abs(b));
  if (large == 0) return 0;
  const double ratio = std::min(std::abs(a), std::abs(b)) / large;
  return large * std::sqrt(1 + ratio * ratio);
}

// Calls work(begin, end) on ranges of a square block's rows, on threads if the block is large.
template <class Work>
void forRowsOfBlock(size_t size, Work work) {
  constexpr size_t kRows = 128;
  if (size <= 2 * kRows) return vectorised([&] { work(0, size); });
  forEachGroup(size, kRows,
               [&](size_t begin, size_t end) { vectorised([&] { work(begin, end); }); });
}

// Overwrites x with the v for which (I - v vᵀ) x lies on the first axis, and returns its place
// there.
double makeReflector(Out<double> x) {
  const double first = x[0];
  const double rest = dotOf(x.data() + 1, x.data() + 1, x.size() - 1);
  if (rest < kNegligible * kNegligible) {
    std::fill(x.begin(), x.end(), 0);
    return first;
  }
  const double image = -std::copysign(std::sqrt(first * first + rest), first);
  x[0] -= image;
  const double scale = 1 / std::sqrt(-image * x[0]);
  for (double& value : x) value *= scale;
  return image;
}

// Householder's reduction. Row i of `a` is left with reflector i to the right of its diagonal.
Tridiagonal tridiagonalise(Out<double> a, size_t size) {
  Tridiagonal t{std::vector<double>(size), std::vector<double>(size)};
  std::vector<double> scratch(size);
  double* w = scratch.data();
  for (size_t i = 0; i < size; ++i) {
    t.diagonal[i] = a[i * size + i];
    const size_t rest = size - i - 1;
    if (rest == 0) break;
    double* v = &a[i * size + i + 1];
    double* block = v + size;
    t.beside[i] = makeReflector({v, rest});
    // (I - v vᵀ) B (I - v vᵀ) = B - v wᵀ - w vᵀ, where w = B v - (vᵀ B v / 2) v.
    forRowsOfBlock(rest, [=](size_t begin, size_t end) {
      dotRows({block + begin * size, end - begin, rest, size}, v, w + begin);
    });
    const double half = dotOf(v, w, rest) / 2;
    for (size_t j = 0; j < rest; ++j) w[j] -= half * v[j];
    forRowsOfBlock(rest, [=](size_t begin, size_t end) {
      for (size_t r = begin; r < end; ++r) {
        double* __restrict row = block + r * size;
        for (size_t j = 0; j < rest; ++j) row[j] -= v[r] * w[j] + w[r] * v[j];
      }
    });
  }
  return t;
}

// One implicit QR step on rows `top` to `bottom`, with Wilkinson's shift.
void chaseBulge(Tridiagonal& t, size_t top, size_t bottom, std::deque<Rotation>& rotations) {
  auto& [d, e] = t;
  const double gap = (d[bottom - 1] - d[bottom]) / 2, last = e[bottom - 1];
  const double shift = d[bottom] - last * last / (gap + std::copysign(lengthOf(gap, last), gap));
  double kept = d[top] - shift, bulge = e[top];
  for (size_t k = top; k < bottom; ++k) {
    const double length = lengthOf(kept, bulge);
    const double c = length == 0 ? 1 : kept / length, s = length == 0 ? 0 : bulge / length;
    rotations.push_back({k, c, s});
    if (k > top) e[k - 1] = length;
    const double mixed = s * (d[k + 1] - d[k]) + 2 * c * e[k];
    d[k] += s * mixed;
    d[k + 1] -= s * mixed;
    kept = e[k] = c * mixed - e[k];
    if (k + 1 == bottom) break;
    bulge = s * e[k + 1];
    e[k + 1] *= c;
  }
}

// Leaves the eigenvalues on the diagonal, and returns the rotations that put them there.
std::deque<Rotation> diagonalise(Tridiagonal& t) {
  const auto isSplitAbove = [&](size_t row) {
    const double scale = std::abs(t.diagonal[row - 1]) + std::abs(t.diagonal[row]);
    double& link = t.beside[row - 1];
    if (std::abs(link) <= std::numeric_limits<double>::epsilon() * scale + kNegligible) link = 0;
    return link == 0;
  };
  std::deque<Rotation> rotations;
  // Two steps for each value are usual.
  size_t stepsLeft = 30 * t.diagonal.size();
  for (size_t bottom = t.diagonal.size(); bottom-- > 1;) {
    while (!isSplitAbove(bottom)) {
      size_t top = bottom - 1;
      while (top > 0 && !isSplitAbove(top)) --top;
      require(stepsLeft-- > 0, "the eigenvalues converge");
      chaseBulge(t, top, bottom, rotations);
    }
  }
  return rotations;
}

void makeLargestPositive(Out<double> vector) {
  const auto isSmaller = [](double a, double b) { return std::abs(a) < std::abs(b); };
  const double sign = std::copysign(1, *std::max_element(vector.begin(), vector.end(), isSmaller));
  // Adding zero turns -0 into 0.
  for (double& value : vector) value = sign * value + 0.0;
}

// Fills a row of `out` for each of up to kLanes `places` on the diagonal.
void recoverVectors(In<size_t> places, const std::deque<Rotation>& rotations, In<double> reflectors,
                    size_t size, double* out) {
  std::vector<double> lanes(size * kLanes);
  for (size_t lane = 0; lane < places.size(); ++lane) lanes[places[lane] * kLanes + lane] = 1;
  for (auto rotation = rotations.rbegin(); rotation != rotations.rend(); ++rotation) {
    const auto [row, c, s] = *rotation;
    double* pair = &lanes[row * kLanes];
    for (size_t lane = 0; lane < kLanes; ++lane) {
      const double upper = pair[lane], lower = pair[kLanes + lane];
      pair[lane] = c * upper - s * lower;
      pair[kLanes + lane] = s * upper + c * lower;
    }
  }
  for (size_t lane = 0; lane < places.size(); ++lane) {
    for (size_t j = 0; j < size; ++j) out[lane * size + j] = lanes[j * kLanes + lane];
  }
  for (size_t from = size - 1; from > 0; --from) {
    const double* v = &reflectors[(from - 1) * size + from];
    double along[kLanes];
    dotRows({out + from, places.size(), size - from, size}, v, along);
    for (size_t lane = 0; lane < places.size(); ++lane) {
      for (size_t j = from; j < size; ++j) out[lane * size + j] -= along[lane] * v[j - from];
    }
  }
  for (size_t lane = 0; lane < places.size(); ++lane)
    makeLargestPositive({out + lane * size, size});
}

// The power of two that the largest entry has. Dividing by it is exact, and keeps squares in range.
int exponentOf(In<double> matrix, size_t size) {
  double largest = 0;
  for (size_t i = 0; i < size; ++i) {
    for (const double value : matrix.subspan(i * size, i + 1)) {
      require(std::isfinite(value), "the matrix is finite");
      largest = std::max(largest, std::abs(value));
    }
  }
  return largest == 0 ? 0 : std::ilogb(largest);
}

}  // namespace

Eigensystem symmetricEigen(In<double> matrix, size_t size, size_t vectorCount) {
  requireSquare(matrix, size);
  require(vectorCount <= size, "there is at most one eigenvector for each row");
  const int exponent = exponentOf(matrix, size);
  std::vector<double> a(matrix.size());
  for (size_t i = 0; i < size; ++i) {
    for (size_t j = 0; j <= i; ++j) {
      a[i * size + j] = a[j * size + i] = std::ldexp(matrix[i * size + j], -exponent);
    }
  }
  Tridiagonal t = tridiagonalise(a, size);
  const std::deque<Rotation> rotations = diagonalise(t);

  std::vector<size_t> order(size);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t i, size_t j) { return t.diagonal[i] > t.diagonal[j]; });
  Eigensystem result{{}, std::vector<double>(vectorCount * size)};
  for (const size_t place : order) result.values.push_back(std::ldexp(t.diagonal[place], exponent));
  forEachGroup(vectorCount, kLanes, [&](size_t first, size_t end) {
    const In<size_t> places(&order[first], end - first);
    vectorised([&] { recoverVectors(places, rotations, a, size, &result.vectors[first * size]); });
  });
  return result;
}

}  // namespace pipefit
