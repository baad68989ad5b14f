#pragma once

#include "kernels/core.h"

namespace pipefit::csv {

// Each list has an entry for each row, and one more for what follows the last.
struct RowIndex {
  std::vector<uint32_t> starts{0};
  // How many lines come before the row.
  std::vector<uint32_t> lines{0};

  void fields(auto&& field) {
    field("starts", starts);
    field("lines", lines);
  }
};

// Finds up to `most` whole rows, each of which ends with the first LF after an even number of
// quotes. A quote inside a bare value misleads it, which parseCells then notices.
RowIndex findRows(In<uint8_t> bytes, size_t most);

}  // namespace pipefit::csv
