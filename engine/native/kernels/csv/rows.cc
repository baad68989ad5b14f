#include "kernels/csv/rows.h"

#include <cstring>

namespace pipefit::csv {
namespace {

size_t find(In<uint8_t> bytes, size_t from, char wanted) {
  const void* found = std::memchr(bytes.data() + from, wanted, bytes.size() - from);
  return found ? static_cast<const uint8_t*>(found) - bytes.data() : bytes.size();
}

bool hasOddQuotes(In<uint8_t> bytes) {
  uint8_t count = 0;
  for (const uint8_t byte : bytes) count += byte == '"';
  return count & 1;
}

}  // namespace

RowIndex findRows(In<uint8_t> bytes, size_t most) {
  require(bytes.size() <= INT32_MAX, "a block is under 2 GiB");
  RowIndex index;
  bool isQuoted = false;
  uint32_t lines = 0;
  for (size_t at = 0; at < bytes.size() && index.starts.size() <= most;) {
    const size_t end = find(bytes, at, '\n');
    if (end == bytes.size()) break;
    const size_t quote = find(bytes.first(end), at, '"');
    isQuoted ^= hasOddQuotes(bytes.subspan(quote, end - quote));
    at = end + 1;
    ++lines;
    if (isQuoted) continue;
    index.starts.push_back(static_cast<uint32_t>(at));
    index.lines.push_back(lines);
  }
  return index;
}

}  // namespace pipefit::csv
