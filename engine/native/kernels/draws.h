#pragma once

#include "kernels/core.h"

namespace pipefit {

// SplitMix64's output function: each bit of z flips about half of the result's. It is one to one.
// Stored row hashes depend on it.
inline uint64_t mix(uint64_t z) {
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

// Random numbers by position (SplitMix64), so that the order of asking cannot change them.
class Draws {
 public:
  explicit Draws(uint64_t seed) : seed_(seed) {}

  uint64_t bits(uint64_t position) const {
    return mix(seed_ + (position + 1) * 0x9e3779b97f4a7c15);
  }

  // In [0, 1).
  double uniform(uint64_t position) const {
    return static_cast<double>(static_cast<int64_t>(bits(position) >> 11)) * 0x1p-53;
  }

  // In [0, limit).
  size_t below(size_t limit, uint64_t position) const { return bits(position) % limit; }

  // An independent sequence.
  Draws branch(uint64_t position) const { return Draws(bits(position)); }

 private:
  uint64_t seed_;
};

}  // namespace pipefit
