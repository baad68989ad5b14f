#include "kernels/linalg/cholesky.h"

#include <cmath>

#include "kernels/linalg/dense.h"
#include "kernels/parallel.h"
#include "kernels/simd.h"

namespace pipefit {
namespace {

// A pivot is the part of a diagonal entry that earlier rows leave unexplained. A share this small
// is what rounding leaves of an exact dependence.
constexpr double kLeastPivotShare = 1e-12;

// Vectors that go through L together, so that each row of it is fetched once for all of them.
constexpr size_t kGroup = 8;
// Rows of L that are worked on at once, a group to a thread.
constexpr size_t kPanel = 8 * kGroup;

// Forward substitution: solves entries `begin` to `end` of L z = b in place, for `count` vectors
// that lie `size` apart. Their entries before `lead` are zero, and the rest before `begin` solved.
void substitute(const double* factor, size_t size, double* vectors, size_t count, size_t lead,
                size_t begin, size_t end) {
  vectorised([=] {
    double known[kGroup];
    for (size_t j = begin; j < end; ++j) {
      const double* row = factor + j * size;
      dotRows({vectors + lead, count, j - lead, size}, row + lead, known);
      for (size_t i = 0; i < count; ++i) {
        vectors[i * size + j] = (vectors[i * size + j] - known[i]) / row[j];
      }
    }
  });
}

}  // namespace

// Row i of L is the solution of L z = (row i of the matrix), with the rows of L above it.
bool choleskyFactor(Out<double> matrix, size_t size) {
  requireSquare(matrix, size);
  double* a = matrix.data();
  for (size_t top = 0; top < size; top += kPanel) {
    const size_t bottom = std::min(size, top + kPanel);
    if (top > 0) {
      forEachGroup(bottom - top, kGroup, [=](size_t begin, size_t end) {
        substitute(a, size, a + (top + begin) * size, end - begin, 0, 0, top);
      });
    }
    // Column by column, as the entries of one row would each wait for the one before.
    for (size_t i = top; i < bottom; ++i) {
      double* row = a + i * size;
      const double pivot = row[i] - dotOf(row, row, i);
      if (!(pivot > kLeastPivotShare * row[i])) return false;
      row[i] = std::sqrt(pivot);
      for (size_t first = i + 1; first < bottom; first += kGroup) {
        substitute(a, size, a + first * size, std::min(kGroup, bottom - first), 0, i, i + 1);
      }
    }
  }
  return true;
}

void choleskySolve(In<double> factor, Out<double> b) {
  const size_t size = b.size();
  requireSquare(factor, size);
  substitute(factor.data(), size, b.data(), 1, 0, 0, size);
  for (size_t i = size; i-- > 0;) {
    const double* row = factor.data() + i * size;
    const double solved = b[i] /= row[i];
    for (size_t j = 0; j < i; ++j) b[j] -= solved * row[j];
  }
}

// Entry i is |L⁻¹ eᵢ|².
std::vector<double> choleskyInverseDiagonal(In<double> factor, size_t size) {
  requireSquare(factor, size);
  std::vector<double> diagonal(size);
  forEachGroup(size, kGroup, [&](size_t first, size_t end) {
    const size_t count = end - first;
    std::vector<double> units(count * size);
    for (size_t i = 0; i < count; ++i) units[i * size + first + i] = 1;
    substitute(factor.data(), size, units.data(), count, first, first, size);
    for (size_t i = 0; i < count; ++i) {
      diagonal[first + i] = dotOf(&units[i * size], &units[i * size], size);
    }
  });
  return diagonal;
}

}  // namespace pipefit
