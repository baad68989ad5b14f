#include "kernels/hash.h"

#include <bit>
#include <cmath>

#include "kernels/draws.h"
#include "kernels/parallel.h"
#include "kernels/simd.h"

namespace pipefit {
namespace {

constexpr uint64_t kHashMask = (uint64_t{1} << 53) - 1;
constexpr uint64_t kNanBits = 0x7ff8000000000000;

uint64_t entryHash(uint64_t salt, double value) {
  const uint64_t hash = mix(salt ^ (std::isnan(value) ? kNanBits : std::bit_cast<uint64_t>(value)));
  return value == 0 ? 0 : hash;
}

// By way of signed integers, which convert in one instruction.
double wrappingSum(double hash, uint64_t more) {
  const uint64_t sum = static_cast<uint64_t>(static_cast<int64_t>(hash)) + more;
  return static_cast<double>(static_cast<int64_t>(sum & kHashMask));
}

// A column of single numbers, which most are, in a loop that vectorises.
void addNumbers(const double* __restrict values, uint64_t salt, Out<double> hashes) {
  double* __restrict out = hashes.data();
  const size_t count = hashes.size();
  for (size_t i = 0; i < count; ++i) out[i] = wrappingSum(out[i], entryHash(salt, values[i]));
}

}  // namespace

void addRowHashes(Matrix x, double seed, Out<double> hashes) {
  require(hashes.size() == x.rows, "a hash for each row");
  require(seed >= 0 && seed <= kHashMask, "a seed below 2^53");
  std::vector<uint64_t> salts(x.columns);
  for (size_t j = 0; j < x.columns; ++j) salts[j] = mix(static_cast<uint64_t>(seed) + j);
  forEachChunk(Chunks(x.rows), [&](size_t begin, size_t end) {
    if (x.columns == 1 && !x.isSparse()) {
      const Out<double> own = hashes.subspan(begin, end - begin);
      return vectorised([&] { addNumbers(x.denseRow(begin), salts[0], own); });
    }
    for (size_t row = begin; row < end; ++row) {
      uint64_t sum = 0;
      x.forEachEntry(row, [&](size_t j, double value) { sum += entryHash(salts[j], value); });
      hashes[row] = wrappingSum(hashes[row], sum);
    }
  });
}

}  // namespace pipefit
