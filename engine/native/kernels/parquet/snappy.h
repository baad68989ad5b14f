#pragma once

#include "kernels/core.h"

namespace pipefit::parquet {

using Bytes = std::vector<uint8_t>;

// Seven bits to a byte, the lowest first.
inline void appendVarint(Bytes& out, size_t number) {
  for (; number >= 0x80; number >>= 7) out.push_back(static_cast<uint8_t>(number | 0x80));
  out.push_back(static_cast<uint8_t>(number));
}

// Compresses into Snappy's raw format, which every reader of Parquet knows.
Bytes snappy(In<uint8_t> input);

}  // namespace pipefit::parquet
