#pragma once

#include "kernels/core.h"

namespace pipefit {

// Copies the given rows of `values`, each `width` numbers long, to `out` in the given order.
void gatherRows(In<double> values, size_t width, In<int32_t> rows, Out<double> out);

}  // namespace pipefit
