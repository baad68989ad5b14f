// The inner loops of dense linear algebra, for use inside `vectorised`.
#pragma once

#include <cstring>

#include "kernels/simd.h"

namespace pipefit {

// Part of a row-major matrix.
struct Rows {
  const double* first;
  size_t count;
  size_t width;
  size_t stride;

  const double* operator[](size_t row) const { return first + row * stride; }
};

inline void requireSquare(In<double> matrix, size_t size) {
  require(size <= matrix.size() && matrix.size() == size * size, "the matrix is square");
}

// Rows are taken this many at a time, so that they share the loads of the vector.
constexpr size_t kRowsAtOnce = 4;

namespace dense {

// Four running totals on every instruction set. Left to itself, the compiler vectorises short dot
// products across the wrong loop.
template <size_t kCount>
void dotRows(const Rows& rows, size_t row, const double* vector, double* out) {
  Quad sums[kCount] = {};
  size_t j = 0;
  for (; j + 4 <= rows.width; j += 4) {
    Quad shared, own;
    std::memcpy(&shared, vector + j, sizeof shared);
    for (size_t i = 0; i < kCount; ++i) {
      std::memcpy(&own, rows[row + i] + j, sizeof own);
      sums[i] += own * shared;
    }
  }
  double totals[kCount];
  for (size_t i = 0; i < kCount; ++i) {
    totals[i] = (sums[i][0] + sums[i][2]) + (sums[i][1] + sums[i][3]);
  }
  for (; j < rows.width; ++j) {
    for (size_t i = 0; i < kCount; ++i) totals[i] += rows[row + i][j] * vector[j];
  }
  std::memcpy(out + row, totals, sizeof totals);
}

// Sums kCount parts of each row, from column `j` on, in registers. Returns the next column.
template <class Part, size_t kCount>
size_t addStrip(const Rows& rows, size_t j, const double* factors, double* out) {
  constexpr size_t kWidth = sizeof(Part) / sizeof(double);
  Part sums[kCount] = {};
  Part part;
  for (size_t row = 0; row < rows.count; ++row) {
    for (size_t i = 0; i < kCount; ++i) {
      std::memcpy(&part, rows[row] + j + i * kWidth, sizeof part);
      sums[i] += factors[row] * part;
    }
  }
  for (size_t i = 0; i < kCount; ++i, j += kWidth) {
    std::memcpy(&part, out + j, sizeof part);
    part += sums[i];
    std::memcpy(out + j, &part, sizeof part);
  }
  return j;
}

// The same for `count` parts, which is at most kMost.
template <class Part, size_t kMost>
size_t addParts(size_t count, const Rows& rows, size_t j, const double* factors, double* out) {
  if (count == kMost) return addStrip<Part, kMost>(rows, j, factors, out);
  if constexpr (kMost > 1) return addParts<Part, kMost - 1>(count, rows, j, factors, out);
  return j;
}

// Sums four rows of leftᵀ right from row `i` on, kCount quads wide from column `j` on, in
// registers.
template <size_t kCount>
void addTile(const Rows& left, const Rows& right, size_t i, size_t j, double* out) {
  Quad sums[4][kCount] = {};
  Quad part;
  for (size_t row = 0; row < left.count; ++row) {
    for (size_t q = 0; q < kCount; ++q) {
      std::memcpy(&part, right[row] + j + 4 * q, sizeof part);
      for (size_t k = 0; k < 4; ++k) sums[k][q] += left[row][i + k] * part;
    }
  }
  for (size_t k = 0; k < 4; ++k) {
    for (size_t q = 0; q < kCount; ++q) {
      double* place = out + (i + k) * right.width + j + 4 * q;
      std::memcpy(&part, place, sizeof part);
      part += sums[k][q];
      std::memcpy(place, &part, sizeof part);
    }
  }
}

}  // namespace dense

// out[i] = rows[i] · vector
inline void dotRows(const Rows& rows, const double* vector, double* out) {
  size_t row = 0;
  for (; row + kRowsAtOnce <= rows.count; row += kRowsAtOnce) {
    dense::dotRows<kRowsAtOnce>(rows, row, vector, out);
  }
  for (; row < rows.count; ++row) dense::dotRows<1>(rows, row, vector, out);
}

// out += Σ factors[i] rows[i]
inline void addRows(const Rows& rows, const double* factors, double* out) {
  using namespace dense;
  size_t j = 0;
  while (j + 16 <= rows.width) j = addStrip<Quad, 4>(rows, j, factors, out);
  j = addParts<Quad, 3>((rows.width - j) / 4, rows, j, factors, out);
  addParts<double, 3>(rows.width - j, rows, j, factors, out);
}

// out += leftᵀ right, in the lower triangle and up to three places past it. Both have the same
// shape, and a width that is a multiple of 4.
inline void addLowerProducts(const Rows& left, const Rows& right, double* out) {
  for (size_t i = 0; i < left.width; i += 4) {
    size_t j = 0;
    for (; j + 4 <= i; j += 8) dense::addTile<2>(left, right, i, j, out);
    if (j == i) dense::addTile<1>(left, right, i, j, out);
  }
}

inline double dotOf(const double* a, const double* b, size_t size) {
  double product;
  dotRows({a, 1, size, size}, b, &product);
  return product;
}

}  // namespace pipefit
