#pragma once

#include "kernels/matrix.h"

namespace pipefit {

// Writes the parts side by side into the row-major block `out`, which must hold zeros.
// Returns the number of NaNs in it.
size_t assembleDense(std::vector<Matrix> parts, Out<double> out);

}  // namespace pipefit
