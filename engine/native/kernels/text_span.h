// A piece of a block of text, held in one word: where it starts, and then its length.
#pragma once

#include <string_view>

#include "kernels/core.h"

namespace pipefit {

inline int64_t spanOf(In<uint8_t> block, std::string_view piece) {
  const int64_t start = piece.data() - reinterpret_cast<const char*>(block.data());
  return start << 32 | static_cast<int64_t>(piece.size());
}

inline std::string_view textAt(In<uint8_t> block, int64_t span) {
  const size_t start = static_cast<uint64_t>(span) >> 32, length = span & 0xffffffff;
  require(start + length <= block.size(), "a span lies in its block");
  return {reinterpret_cast<const char*>(block.data()) + start, length};
}

}  // namespace pipefit
