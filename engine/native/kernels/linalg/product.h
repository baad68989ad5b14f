// The product of two small dense matrices, for use inside `vectorised`.
#pragma once

#include "kernels/linalg/dense.h"
#include "kernels/simd.h"

namespace pipefit {

// A matrix whose entries are read one at a time, so that it may as well be a transpose.
struct Strided {
  const double* first;
  size_t rows;
  size_t rowStride;
  size_t columnStride;

  static Strided of(const Rows& m) { return {m.first, m.count, m.stride, 1}; }
  static Strided transposeOf(const Rows& m) { return {m.first, m.width, 1, m.stride}; }

  double operator()(size_t i, size_t j) const { return first[i * rowStride + j * columnStride]; }
};

namespace product {

// Keeps kRows by kParts of the result in registers. Each entry is one sum, in order, so no shape of
// tile changes a bit of it.
template <class Part, size_t kRows, size_t kParts>
void addTile(const Strided& a, const Rows& b, size_t row, size_t column, double* out) {
  constexpr size_t kWidth = sizeof(Part) / sizeof(double);
  Part sums[kRows][kParts] = {};
  for (size_t p = 0; p < b.count; ++p) {
#pragma GCC unroll 8
    for (size_t j = 0; j < kParts; ++j) {
      Part part;
      std::memcpy(&part, b[p] + column + j * kWidth, sizeof part);
#pragma GCC unroll 8
      for (size_t i = 0; i < kRows; ++i) sums[i][j] += a(row + i, p) * part;
    }
  }
#pragma GCC unroll 8
  for (size_t i = 0; i < kRows; ++i) {
#pragma GCC unroll 8
    for (size_t j = 0; j < kParts; ++j) {
      double* target = out + (row + i) * b.width + column + j * kWidth;
      Part part;
      std::memcpy(&part, target, sizeof part);
      part += sums[i][j];
      std::memcpy(target, &part, sizeof part);
    }
  }
}

// Takes as many strips of kParts as fit, from `column` on. Returns the next column.
template <class Part, size_t kParts>
size_t addStrips(const Strided& a, const Rows& b, size_t column, double* out) {
  constexpr size_t kWidth = kParts * sizeof(Part) / sizeof(double);
  for (; column + kWidth <= b.width; column += kWidth) {
    size_t row = 0;
    for (; row + kRowsAtOnce <= a.rows; row += kRowsAtOnce) {
      addTile<Part, kRowsAtOnce, kParts>(a, b, row, column, out);
    }
    for (; row < a.rows; ++row) addTile<Part, 1, kParts>(a, b, row, column, out);
  }
  return column;
}

}  // namespace product

// out += a b, where `out` is row-major and as wide as `b`. A vector that is wider than the
// registers would be kept in memory, so the strips start at the widest that `set` holds.
inline void addProduct(const Strided& a, const Rows& b, double* out, InstructionSet set) {
  using namespace product;
  size_t column = 0;
  if (set == InstructionSet::kAvx512) column = addStrips<Octet, 2>(a, b, column, out);
  if (set != InstructionSet::kBaseline) column = addStrips<Quad, 2>(a, b, column, out);
  column = addStrips<Pair, 2>(a, b, column, out);
  column = addStrips<Pair, 1>(a, b, column, out);
  addStrips<double, 1>(a, b, column, out);
}

}  // namespace pipefit
