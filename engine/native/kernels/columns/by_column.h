// Statistics that need a whole column at once.
#pragma once

#include <functional>

#include "kernels/matrix.h"

namespace pipefit {

// The stored values of one column, in row order. The other rows hold zeros.
struct ColumnEntries {
  // A copy, which the visitor may reorder.
  Out<double> values;
  // Empty for a dense matrix.
  In<int32_t> rows;

  size_t rowOf(size_t entry) const { return rows.empty() ? entry : rows[entry]; }
};

// Calls visit(column, entries) for each column. The columns are shared out among the threads.
void forEachColumn(const Matrix& x, const std::function<void(size_t, ColumnEntries)>& visit);

}  // namespace pipefit
