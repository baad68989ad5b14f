// Rows times a small matrix, for use inside `vectorised`. Each product is summed in column order,
// as a row function sums it, so both give the same bits.
#pragma once

#include <algorithm>
#include <cstring>

#include "kernels/matrix.h"
#include "kernels/simd.h"

namespace pipefit {

// The rows that are multiplied together.
constexpr size_t kTileRows = 8;

class Multiplier {
 public:
  // `matrix` has `outputs` values for each input.
  Multiplier(In<double> matrix, size_t inputs, size_t outputs)
      : inputs_(inputs),
        stride_((outputs + kLanes - 1) / kLanes * kLanes),
        isWide_(activeInstructionSet() == InstructionSet::kAvx512) {
    require(outputs > 0 && matrix.size() == inputs * outputs, "a value for each input and output");
    values_.resize(inputs * stride_);
    for (size_t j = 0; j < inputs; ++j) {
      std::copy_n(&matrix[j * outputs], outputs, &values_[j * stride_]);
    }
  }

  // How far apart the products of two rows are written.
  size_t stride() const { return stride_; }

  // For up to kTileRows consecutive rows.
  void multiply(const double* rows, size_t count, double* out) const {
    for (size_t first = 0; first < stride_; first += kLanes) {
      if (count < kTileRows) {
        for (size_t r = 0; r < count; ++r) tile<Quad, 1>(rows, r, first, out);
      } else if (isWide_) {
        tile<Octet, kTileRows>(rows, 0, first, out);
      } else {
        tile<Quad, kTileRows / 2>(rows, 0, first, out);
        tile<Quad, kTileRows / 2>(rows, kTileRows / 2, first, out);
      }
    }
  }

  void multiply(const Matrix& x, size_t first, size_t count, double* out) const {
    if (!x.isSparse()) return multiply(x.denseRow(first), count, out);
    std::fill_n(out, count * stride_, 0.0);
    for (size_t r = 0; r < count; ++r) {
      x.forEachEntry(first + r, [&](size_t j, double value) {
        const double* __restrict line = &values_[j * stride_];
        double* __restrict sums = out + r * stride_;
        for (size_t c = 0; c < stride_; ++c) sums[c] += value * line[c];
      });
    }
  }

 private:
  // kLanes outputs from `first` on, for kRows rows from `top` on, summed in registers.
  template <class Part, size_t kRows>
  void tile(const double* rows, size_t top, size_t first, double* out) const {
    constexpr size_t kWidth = sizeof(Part) / sizeof(double), kParts = kLanes / kWidth;
    Part sums[kRows][kParts] = {};
    for (size_t j = 0; j < inputs_; ++j) {
      for (size_t p = 0; p < kParts; ++p) {
        Part part;
        std::memcpy(&part, &values_[j * stride_ + first + p * kWidth], sizeof part);
        for (size_t r = 0; r < kRows; ++r) sums[r][p] += rows[(top + r) * inputs_ + j] * part;
      }
    }
    for (size_t r = 0; r < kRows; ++r) {
      for (size_t p = 0; p < kParts; ++p) {
        const Part sum = sums[r][p];
        std::memcpy(out + (top + r) * stride_ + first + p * kWidth, &sum, sizeof sum);
      }
    }
  }

  size_t inputs_;
  size_t stride_;
  bool isWide_;
  std::vector<double> values_;
};

}  // namespace pipefit
