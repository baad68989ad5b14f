// Passes over lists of terms. List r is `codes` from offsets[r] up to offsets[r + 1], and a code is
// a term's number, or -1 for a null.
#pragma once

#include "kernels/matrix.h"

namespace pipefit::text {

struct TermTally {
  // For each term: how often it occurs, and in how many lists.
  std::vector<int32_t> uses;
  std::vector<int32_t> rows;

  void fields(auto&& field) {
    field("uses", uses);
    field("rows", rows);
  }
};

// Nulls are passed over.
TermTally tallyTerms(In<int32_t> offsets, In<int32_t> codes, size_t termCount);

// Compressed sparse rows.
struct TermCounts {
  std::vector<int32_t> offsets;
  std::vector<int32_t> indices;
  std::vector<double> values;

  void fields(auto&& field) {
    field("offsets", offsets);
    field("indices", indices);
    field("values", values);
  }
};

// Counts each code at positions[code + 1], unless that is negative. A count below `least` is left
// out; a `least` below 1 is a share of the list's length. `binary` gives 1 for each count.
TermCounts countTerms(In<int32_t> offsets, In<int32_t> codes, In<int32_t> positions, double least,
                      bool binary);

struct Runs {
  // Lists again, of the number of each run. Equal runs have the same number.
  std::vector<int32_t> offsets;
  std::vector<int32_t> runs;
  // For each number, where in `codes` such a run starts.
  std::vector<int32_t> starts;

  void fields(auto&& field) {
    field("offsets", offsets);
    field("runs", runs);
    field("starts", starts);
  }
};

// The runs of `length` consecutive codes in each list.
Runs numberRuns(In<int32_t> offsets, In<int32_t> codes, size_t length);

// For each column, the number of rows in which it is above 0.
std::vector<double> countPositive(Matrix x);

}  // namespace pipefit::text
