// The expectation step of a Gaussian mixture. `terms` has a run of all rows for each component.
#pragma once

#include "kernels/matrix.h"

namespace pipefit::clustering {

// Writes logScale - |(x - mean) whitener|² / 2, the log of each component's weighted density, with
// the bits that the row function gives. Each component has a square whitener.
void logDensities(Matrix x, In<double> means, In<double> whiteners, In<double> logScales,
                  Out<double> terms);

// Turns those terms into each component's share of each row's weight, and writes the log of each
// row's whole density.
void shareRows(Out<double> terms, In<double> weights, Out<double> logTotals);

}  // namespace pipefit::clustering
