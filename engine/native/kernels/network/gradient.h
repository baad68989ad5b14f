// A multilayer perceptron's loss and gradient, in one pass over the rows.
#pragma once

#include "kernels/linear/gradient.h"

namespace pipefit {

// The weighted sum of the cross-entropy of sigmoid layers under a softmax. `sizes` has the number
// of inputs and then each layer's units. A layer's part of `weights` has a row for each of its
// inputs and a last one of biases, and a column for each unit. `gradient` is written in that
// layout.
double networkGradient(Examples examples, In<int32_t> sizes, In<double> weights,
                       Out<double> gradient);

}  // namespace pipefit
