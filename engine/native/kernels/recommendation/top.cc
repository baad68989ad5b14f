#include "kernels/recommendation/top.h"

#include <limits>

#include "kernels/parallel.h"
#include "kernels/simd.h"

namespace pipefit::recommendation {
namespace {

// A strip of candidates is laid out factor by factor once, and then serves a whole group of
// queries.
constexpr size_t kStrip = 32;
constexpr size_t kGroup = 128;

struct Entry {
  double score;
  int32_t position;
};

bool isBetter(const Entry& a, const Entry& b) {
  return a.score > b.score || (a.score == b.score && a.position < b.position);
}

// The best so far, in a heap with the worst of them on top. Candidates come in ascending order.
struct Shortlist {
  size_t count;
  In<int32_t> excluded;
  std::vector<Entry> entries;
  double bar = -std::numeric_limits<double>::infinity();

  __attribute__((noinline)) void offer(const double* scores, size_t first, size_t width) {
    for (size_t j = 0; j < width; ++j) {
      const auto position = static_cast<int32_t>(first + j);
      if (!(scores[j] > bar) || std::ranges::binary_search(excluded, position)) continue;
      if (entries.size() == count) {
        std::ranges::pop_heap(entries, isBetter);
        entries.pop_back();
      }
      entries.push_back({scores[j], position});
      std::ranges::push_heap(entries, isBetter);
      if (entries.size() == count) bar = entries.front().score;
    }
  }
};

// Returns whether any score passes `bar`.
bool scoreStrip(const double* query, const double* strip, size_t rank, double bar, double* out) {
  double sums[kStrip] = {};
  for (size_t k = 0; k < rank; ++k) {
    for (size_t j = 0; j < kStrip; ++j) sums[j] += query[k] * strip[k * kStrip + j];
  }
  int64_t passes = 0;
  for (size_t j = 0; j < kStrip; ++j) {
    out[j] = sums[j];
    passes |= -static_cast<int64_t>(sums[j] > bar);
  }
  return passes != 0;
}

void scan(In<double> queries, In<float> candidates, size_t rank, Out<Shortlist> lists) {
  const size_t total = candidates.size() / rank;
  std::vector<double> strip(rank * kStrip);
  double scores[kStrip];
  for (size_t first = 0; first < total; first += kStrip) {
    const size_t width = std::min(kStrip, total - first);
    for (size_t j = 0; j < width; ++j) {
      for (size_t k = 0; k < rank; ++k) strip[k * kStrip + j] = candidates[(first + j) * rank + k];
    }
    for (size_t q = 0; q < lists.size(); ++q) {
      if (scoreStrip(&queries[q * rank], strip.data(), rank, lists[q].bar, scores)) {
        lists[q].offer(scores, first, width);
      }
    }
  }
}

}  // namespace

void findTopLists(Queries queries, In<float> candidates, size_t rank, size_t count,
                  Out<int32_t> best, Out<double> scores) {
  const size_t total = queries.positions.size();
  vectorCount(candidates, rank);
  requireBelow(queries.positions, vectorCount(queries.factors, rank));
  require(queries.excluded.count() == total, "one list of exclusions for each query");
  require(count > 0 && best.size() % count == 0 && best.size() / count == total &&
              scores.size() == best.size(),
          "each query has `count` places");
  std::ranges::fill(best, -1);

  forEachGroup(total, kGroup, [&](size_t first, size_t end) {
    std::vector<double> vectors;
    std::vector<Shortlist> lists;
    for (size_t q = first; q < end; ++q) {
      const auto own = queries.factors.subspan(queries.positions[q] * rank, rank);
      vectors.insert(vectors.end(), own.begin(), own.end());
      lists.push_back({count, queries.excluded[q], {}});
    }
    vectorised([&] { scan(vectors, candidates, rank, lists); });
    for (size_t q = 0; q < lists.size(); ++q) {
      std::ranges::sort_heap(lists[q].entries, isBetter);
      size_t place = (first + q) * count;
      for (const Entry& entry : lists[q].entries) {
        best[place] = entry.position;
        scores[place++] = entry.score;
      }
    }
  });
}

}  // namespace pipefit::recommendation
