#include "kernels/columns/by_column.h"

#include <numeric>

#include "kernels/parallel.h"

namespace pipefit {
namespace {

using Visit = std::function<void(size_t, ColumnEntries)>;

// Neighbouring columns share cache lines, so a few are copied out in one pass.
void visitDense(const Matrix& x, const Visit& visit) {
  forEachGroup(x.columns, 4, [&](size_t begin, size_t end) {
    std::vector<double> copies((end - begin) * x.rows);
    for (size_t row = 0; row < x.rows; ++row) {
      for (size_t j = begin; j < end; ++j) copies[(j - begin) * x.rows + row] = x.denseRow(row)[j];
    }
    for (size_t j = begin; j < end; ++j) {
      visit(j, {Out<double>(copies).subspan((j - begin) * x.rows, x.rows), {}});
    }
  });
}

void visitSparse(const Matrix& x, const Visit& visit) {
  std::vector<size_t> starts(x.columns + 1);
  for (const int32_t j : x.indices) ++starts[j + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<double> values(x.values.size());
  std::vector<int32_t> rows(values.size());
  std::vector<size_t> next = starts;
  for (size_t row = 0; row < x.rows; ++row) {
    x.forEachEntry(row, [&](size_t j, double value) {
      rows[next[j]] = static_cast<int32_t>(row);
      values[next[j]++] = value;
    });
  }
  forEachGroup(x.columns, 1 + x.columns / 256, [&](size_t begin, size_t end) {
    for (size_t j = begin; j < end; ++j) {
      const size_t count = starts[j + 1] - starts[j];
      visit(j, {{values.data() + starts[j], count}, {rows.data() + starts[j], count}});
    }
  });
}

}  // namespace

void forEachColumn(const Matrix& x, const Visit& visit) {
  if (x.isSparse()) return visitSparse(x, visit);
  visitDense(x, visit);
}

}  // namespace pipefit
