#include "kernels/text/terms.h"

#include <algorithm>
#include <bit>

#include "kernels/parallel.h"

namespace pipefit::text {
namespace {

// Returns the number of lists.
size_t checkLists(In<int32_t> offsets, In<int32_t> codes, size_t termCount) {
  require(!offsets.empty() && offsets.front() >= 0 && std::ranges::is_sorted(offsets) &&
              static_cast<size_t>(offsets.back()) <= codes.size(),
          "expected ascending offsets into the codes");
  const auto isKnown = [&](int32_t code) { return code >= -1 && code + size_t{1} <= termCount; };
  require(std::ranges::all_of(codes, isKnown), "expected codes of known terms");
  return offsets.size() - 1;
}

// The numbers of runs, in a hash table with linear probing.
class RunTable {
 public:
  RunTable(In<int32_t> codes, size_t length, std::vector<int32_t>& starts)
      : codes_(codes), length_(length), starts_(starts), slots_(1024, -1) {}

  int32_t numberOf(int32_t start) {
    if (2 * starts_.size() > slots_.size()) grow();
    int32_t& number = slotFor(start);
    if (number < 0) {
      number = static_cast<int32_t>(starts_.size());
      starts_.push_back(start);
    }
    return number;
  }

 private:
  int32_t& slotFor(int32_t start) {
    const In<int32_t> run = codes_.subspan(start, length_);
    uint64_t hash = 0;
    for (const int32_t code : run) {
      hash = (std::rotl(hash, 29) ^ static_cast<uint32_t>(code)) * 0x9e3779b97f4a7c15;
    }
    for (size_t i = hash >> 32;; ++i) {
      int32_t& slot = slots_[i & (slots_.size() - 1)];
      if (slot < 0 || std::ranges::equal(run, codes_.subspan(starts_[slot], length_))) return slot;
    }
  }

  void grow() {
    slots_.assign(4 * slots_.size(), -1);
    for (size_t i = 0; i < starts_.size(); ++i) slotFor(starts_[i]) = static_cast<int32_t>(i);
  }

  In<int32_t> codes_;
  size_t length_;
  std::vector<int32_t>& starts_;
  std::vector<int32_t> slots_;
};

}  // namespace

TermTally tallyTerms(In<int32_t> offsets, In<int32_t> codes, size_t termCount) {
  const size_t rows = checkLists(offsets, codes, termCount);
  TermTally tally{std::vector<int32_t>(termCount), std::vector<int32_t>(termCount)};
  std::vector<size_t> lastRow(termCount, rows);
  for (size_t row = 0; row < rows; ++row) {
    for (int32_t k = offsets[row]; k < offsets[row + 1]; ++k) {
      const int32_t code = codes[k];
      if (code < 0) continue;
      ++tally.uses[code];
      tally.rows[code] += lastRow[code] != row;
      lastRow[code] = row;
    }
  }
  return tally;
}

TermCounts countTerms(In<int32_t> offsets, In<int32_t> codes, In<int32_t> positions, double least,
                      bool binary) {
  require(!positions.empty(), "expected a position for nulls");
  const size_t rows = checkLists(offsets, codes, positions.size() - 1);
  // Each row's entries are first written where its codes are, and then moved together.
  TermCounts counts{std::vector<int32_t>(rows + 1), std::vector<int32_t>(codes.size()),
                    std::vector<double>(codes.size())};
  auto& ends = counts.offsets;
  auto& indices = counts.indices;
  auto& values = counts.values;
  const auto countRow = [&](size_t row) {
    const int32_t begin = offsets[row];
    const int32_t end = offsets[row + 1];
    for (int32_t k = begin; k < end; ++k) indices[k] = positions[codes[k] + 1];
    std::sort(indices.begin() + begin, indices.begin() + end);
    const double fewest = least >= 1 ? least : least * (end - begin);
    int32_t kept = begin;
    for (int32_t first = begin, next = begin; first < end; first = next) {
      while (next < end && indices[next] == indices[first]) ++next;
      if (indices[first] < 0 || next - first < fewest) continue;
      indices[kept] = indices[first];
      values[kept++] = binary ? 1 : next - first;
    }
    return kept - begin;
  };
  forEachChunk(Chunks(rows), [&](size_t begin, size_t end) {
    for (size_t row = begin; row < end; ++row) ends[row + 1] = countRow(row);
  });
  for (size_t row = 0; row < rows; ++row) {
    for (int32_t k = 0; k < ends[row + 1]; ++k) {
      indices[ends[row] + k] = indices[offsets[row] + k];
      values[ends[row] + k] = values[offsets[row] + k];
    }
    ends[row + 1] += ends[row];
  }
  indices.resize(ends.back());
  values.resize(ends.back());
  return counts;
}

Runs numberRuns(In<int32_t> offsets, In<int32_t> codes, size_t length) {
  const size_t rows = checkLists(offsets, codes, INT32_MAX);
  require(length > 0 && length <= INT32_MAX, "expected runs of at least one code");
  Runs found{{0}, {}, {}};
  found.runs.reserve(codes.size());
  RunTable table(codes, length, found.starts);
  for (size_t row = 0; row < rows; ++row) {
    const int32_t last = offsets[row + 1] - static_cast<int32_t>(length);
    for (int32_t k = offsets[row]; k <= last; ++k) found.runs.push_back(table.numberOf(k));
    found.offsets.push_back(static_cast<int32_t>(found.runs.size()));
  }
  return found;
}

std::vector<double> countPositive(Matrix x) {
  std::vector<double> counts(x.columns);
  for (size_t row = 0; row < x.rows; ++row) {
    x.forEachEntry(row, [&](size_t column, double value) { counts[column] += value > 0; });
  }
  return counts;
}

}  // namespace pipefit::text
