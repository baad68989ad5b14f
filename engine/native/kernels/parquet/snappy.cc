#include "kernels/parquet/snappy.h"

#include <algorithm>
#include <cstring>

namespace pipefit::parquet {
namespace {

// Matches are sought within pieces of this size, so that an offset fits in two bytes.
constexpr size_t kPiece = 1 << 16;
constexpr int kHashBits = 13;
constexpr size_t kShortestMatch = 4, kLongestCopy = 64;

// The two lowest bits of an element's first byte.
enum Tag : uint8_t { kLiteral, kNearCopy, kCopy };

uint32_t fourBytesAt(const uint8_t* at) {
  uint32_t word;
  std::memcpy(&word, at, sizeof word);
  return word;
}

uint8_t* putLiteral(uint8_t* out, In<uint8_t> literal) {
  if (literal.empty()) return out;
  const size_t stored = literal.size() - 1;
  if (stored < 60) {
    *out++ = static_cast<uint8_t>(stored << 2 | kLiteral);
  } else {
    // 61 says that the length is in the next two bytes.
    *out++ = 61 << 2 | kLiteral;
    *out++ = static_cast<uint8_t>(stored);
    *out++ = static_cast<uint8_t>(stored >> 8);
  }
  return std::copy(literal.begin(), literal.end(), out);
}

uint8_t* putCopy(uint8_t* out, size_t offset, size_t length) {
  while (length > 0) {
    const size_t taken = std::min(length, kLongestCopy);
    const bool isNear = taken >= 4 && taken < 12 && offset < 2048;
    *out++ = static_cast<uint8_t>(isNear ? offset >> 8 << 5 | (taken - 4) << 2 | kNearCopy
                                         : (taken - 1) << 2 | kCopy);
    *out++ = static_cast<uint8_t>(offset);
    if (!isNear) *out++ = static_cast<uint8_t>(offset >> 8);
    length -= taken;
  }
  return out;
}

uint8_t* putPiece(uint8_t* out, In<uint8_t> piece) {
  uint16_t lastSeen[1 << kHashBits] = {};
  size_t written = 0;
  for (size_t at = 1; at + kShortestMatch <= piece.size();) {
    const uint32_t word = fourBytesAt(&piece[at]);
    uint16_t& slot = lastSeen[word * 0x9e3779b1 >> (32 - kHashBits)];
    const size_t earlier = slot;
    slot = static_cast<uint16_t>(at);
    if (fourBytesAt(&piece[earlier]) != word) {
      // The longer nothing has matched, the less is looked at.
      at += 1 + (at - written) / 32;
      continue;
    }
    size_t length = kShortestMatch;
    while (at + length < piece.size() && piece[earlier + length] == piece[at + length]) ++length;
    out = putCopy(putLiteral(out, piece.subspan(written, at - written)), at - earlier, length);
    written = at += length;
  }
  return putLiteral(out, piece.subspan(written));
}

}  // namespace

Bytes snappy(In<uint8_t> input) {
  Bytes out;
  appendVarint(out, input.size());
  const size_t preamble = out.size();
  // A copy is shorter than what it stands for, and a literal over 60 bytes grows by at most three.
  out.resize(preamble + input.size() + input.size() / 16 + 8);
  uint8_t* end = out.data() + preamble;
  for (size_t start = 0; start < input.size(); start += kPiece) {
    end = putPiece(end, input.subspan(start, std::min(kPiece, input.size() - start)));
  }
  out.resize(end - out.data());
  return out;
}

}  // namespace pipefit::parquet
