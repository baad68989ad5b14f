#include "kernels/assemble.h"

#include <cmath>

#include "kernels/parallel.h"
#include "kernels/simd.h"

namespace pipefit {
namespace {

// A few rows at a time, so that their output stays in cache while each part adds to it.
constexpr size_t kBlockRows = 64;

void place(const Matrix& part, size_t begin, size_t end, double* out, size_t width) {
  if (part.columns == 1 && !part.isSparse()) {
    const double* values = part.values.data();
    for (size_t row = begin; row < end; ++row) out[row * width] = values[row];
    return;
  }
  for (size_t row = begin; row < end; ++row) {
    part.forEachEntry(row, [=](size_t j, double value) { out[row * width + j] = value; });
  }
}

size_t nanCount(In<double> values) {
  return vectorised([=] {
    size_t count = 0;
    for (const double value : values) count += std::isnan(value);
    return count;
  });
}

}  // namespace

size_t assembleDense(std::vector<Matrix> parts, Out<double> out) {
  require(!parts.empty(), "there is a part to assemble");
  const size_t rows = parts[0].rows;
  size_t width = 0;
  for (const Matrix& part : parts) {
    require(part.rows == rows, "all parts have the same rows");
    width += part.columns;
  }
  require(out.size() == rows * width, "the block has room for all parts");

  const auto work = [&](size_t begin, size_t end) {
    size_t nans = 0;
    for (size_t first = begin; first < end; first += kBlockRows) {
      const size_t last = std::min(end, first + kBlockRows);
      double* start = out.data();
      for (const Matrix& part : parts) {
        place(part, first, last, start, width);
        start += part.columns;
      }
      nans += nanCount(out.subspan(first * width, (last - first) * width));
    }
    return nans;
  };
  return reduceChunks(Chunks(rows), work, [](size_t& into, size_t next) { into += next; });
}

}  // namespace pipefit
