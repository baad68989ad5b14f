#pragma once

#include "kernels/matrix.h"

namespace pipefit {

// For each of the ascending `probabilities`, a row with that quantile of each column: of its n
// values other than NaN, the one of rank ceil(p n), or the least. It is NaN where there is no
// value.
std::vector<double> columnQuantiles(Matrix x, In<double> probabilities);

}  // namespace pipefit
