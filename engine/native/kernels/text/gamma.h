// The gamma function's logarithm and derivatives, for arguments from 0 to 1e30. Each moves its
// argument up by 8, where the asymptotic series is good to a double's precision. They have no
// branches, so they vectorise.
#pragma once

#include "kernels/elementary.h"

namespace pipefit::text {

// x (x + 7). The other pairs of x to x + 7 multiply to this plus 6, 10 and 12.
inline double outerPair(double x) { return x * (x + 7); }

inline double logGamma(double x) {
  constexpr std::array<double, 8> kSeries{1. / 12,   -1. / 360,      1. / 1260, -1. / 1680,
                                          1. / 1188, -691. / 360360, 1. / 156,  -3617. / 122400};
  constexpr double kHalfLogTwoPi = 0.9189385332046728;
  const double u = outerPair(x);
  const double y = x + 8;
  const double series = elementary::polynomial(kSeries, 1 / (y * y)) / y;
  return (y - 0.5) * logarithm(y) - y + kHalfLogTwoPi + series -
         logarithm(u * (u + 6) * (u + 10) * (u + 12));
}

inline double digamma(double x) {
  constexpr std::array<double, 8> kSeries{0,         1. / 12,  -1. / 120,     1. / 252,
                                          -1. / 240, 1. / 132, -691. / 32760, 1. / 12};
  const double u = outerPair(x);
  const double y = x + 8;
  const double steps = (2 * u + 12) / (u * (u + 12)) + (2 * u + 16) / ((u + 6) * (u + 10));
  const double inverse = 1 / y;
  return logarithm(y) - inverse / 2 - elementary::polynomial(kSeries, inverse * inverse) -
         (2 * x + 7) * steps;
}

inline double trigamma(double x) {
  constexpr std::array<double, 8> kSeries{1,        1. / 6,  -1. / 30,     1. / 42,
                                          -1. / 30, 5. / 66, -691. / 2730, 7. / 6};
  double steps = 0;
  for (int i = 0; i < 8; ++i) steps += 1 / ((x + i) * (x + i));
  const double y = x + 8;
  return steps + (elementary::polynomial(kSeries, 1 / (y * y)) + 0.5 / y) / y;
}

}  // namespace pipefit::text
