// Work on whole vectors of coefficients, of which an optimiser does dozens in each step.
#pragma once

#include "kernels/core.h"

namespace pipefit {

double dot(In<double> a, In<double> b);

// out = a + scale b. `out` may be `a` or `b`.
void addScaled(Out<double> out, In<double> a, double scale, In<double> b);

// out = matrix vector, for a row-major matrix.
void multiply(Out<double> out, In<double> matrix, In<double> vector);

// The transpose of a row-major matrix of that many rows.
std::vector<double> transposed(In<double> values, size_t rows);

}  // namespace pipefit
