#include "kernels/tally.h"

#include <bit>
#include <cmath>

#include "kernels/draws.h"
#include "kernels/parallel.h"
#include "kernels/simd.h"

namespace pipefit {
namespace {

enum Total { kCount, kMean, kSquaredDeviations, kSeen, kTotals };

// The sum of term(value) over the values other than NaN.
template <class Term>
double sumOver(In<double> values, Term term) {
  return vectorised([&] {
    const auto termOf = [&](double value) { return value == value ? term(value) : 0.0; };
    double lanes[kLanes] = {};
    size_t i = 0;
    for (; i + kLanes <= values.size(); i += kLanes) {
      for (size_t k = 0; k < kLanes; ++k) lanes[k] += termOf(values[i + k]);
    }
    double sum = 0;
    for (; i < values.size(); ++i) sum += termOf(values[i]);
    for (const double lane : lanes) sum += lane;
    return sum;
  });
}

// Sums from one of the values, and then Chan's update: both keep their digits far from zero.
void addMoments(In<double> values, Out<double> totals) {
  const auto first = std::find_if(values.begin(), values.end(), [](double x) { return x == x; });
  if (first == values.end()) return;
  const double origin = *first;
  const double count = sumOver(values, [](double) { return 1.0; });
  const double mean = origin + sumOver(values, [=](double x) { return x - origin; }) / count;
  const double squares = sumOver(values, [=](double x) { return (x - mean) * (x - mean); });
  const double shift = mean - totals[kMean];
  const double share = count / (totals[kCount] + count);
  totals[kMean] += shift * share;
  totals[kSquaredDeviations] += squares + totals[kCount] * share * shift * shift;
  totals[kCount] += count;
}

void addToBins(In<double> values, In<double> edges, Out<double> bins) {
  if (bins.empty()) return;
  const int last = static_cast<int>(bins.size()) - 1;
  const double low = edges.front(), high = edges.back();
  const double binsPerUnit = 1 / (edges[1] - low);
  for (const double value : values) {
    if (!(value >= low && value <= high)) continue;
    const double guess = (value - low) * binsPerUnit;
    int bin = guess >= 0 && guess < last ? static_cast<int>(guess) : last;
    // Rounding can put the guess one bin out.
    if (value < edges[bin]) {
      --bin;
    } else if (value >= edges[bin + 1] && bin < last) {
      ++bin;
    }
    bins[bin] += 1;
  }
}

// One to one, so counting hashes counts values.
uint64_t hashOf(uint64_t bits) { return Draws(bits).bits(0); }

// Whether the hash is new to the set, in which 0 marks a free slot.
bool insert(Out<uint64_t> set, uint64_t hash) {
  hash += hash == 0;
  for (size_t probe = 0; probe < set.size(); ++probe) {
    uint64_t& slot = set[(hash + probe) & (set.size() - 1)];
    if (slot == hash) return false;
    if (slot != 0) continue;
    slot = hash;
    break;
  }
  return true;
}

void countDistinct(const Tally tally) {
  const int registerBits = std::countr_zero(tally.registers.size());
  double seen = tally.totals[kSeen];
  const double mostSeen = static_cast<double>(tally.mostSeen);
  for (size_t i = 0; i < tally.values.size(); ++i) {
    const double value = tally.values[i];
    if (value != value) continue;
    const bool isRounded = !tally.exact.empty() && std::abs(value) >= 0x1p53;
    // Adding zero turns -0 into 0.
    const uint64_t hash = hashOf(isRounded ? tally.exact[i] : std::bit_cast<int64_t>(value + 0.0));
    if (seen <= mostSeen) {
      if (!insert(tally.seen, hash)) continue;
      seen += 1;
    }
    uint8_t& rank = tally.registers[hash >> (64 - registerBits)];
    rank = std::max(rank, static_cast<uint8_t>(std::countr_zero(hash) + 1));
  }
  tally.totals[kSeen] = seen;
}

}  // namespace

void tallyColumns(std::vector<Tally> columns) {
  for (const Tally& tally : columns) {
    require(tally.exact.empty() || tally.exact.size() == tally.values.size(),
            "exact has one a row");
    require(tally.totals.size() == kTotals, "there are four totals");
    require(tally.bins.empty() || tally.edges.size() == tally.bins.size() + 1,
            "a bin has two edges");
    require(std::has_single_bit(tally.seen.size()), "seen has a power of two slots");
    require(tally.registers.size() > 1 && std::has_single_bit(tally.registers.size()),
            "there are a power of two registers");
  }
  parallelFor(columns.size(), [&](size_t i) {
    const Tally& tally = columns[i];
    addMoments(tally.values, tally.totals);
    addToBins(tally.values, tally.edges, tally.bins);
    countDistinct(tally);
  });
}

}  // namespace pipefit
