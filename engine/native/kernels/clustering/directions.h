#pragma once

#include "kernels/matrix.h"

namespace pipefit::clustering {

// Writes x's stored values with each row scaled to length 1. A row of zeros stays as it is.
void unitRows(Matrix x, Out<double> out);

}  // namespace pipefit::clustering
