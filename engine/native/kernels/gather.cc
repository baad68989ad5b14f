#include "kernels/gather.h"

#include "kernels/parallel.h"

namespace pipefit {

void gatherRows(In<double> values, size_t width, In<int32_t> rows, Out<double> out) {
  if (width == 0) return;
  require(out.size() % width == 0 && out.size() / width == rows.size(), "room for each row");
  const size_t available = values.size() / width;
  forEachChunk(Chunks(rows.size()), [=](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) {
      const auto row = static_cast<size_t>(rows[i]);
      require(row < available, "rows are in range");
      if (width == 1) {
        out[i] = values[row];
      } else {
        std::copy_n(&values[row * width], width, &out[i * width]);
      }
    }
  });
}

}  // namespace pipefit
