#include "kernels/tree/isolate.h"

#include <bit>
#include <optional>

#include "kernels/parallel.h"
#include "kernels/tree/sample.h"

namespace pipefit::tree {
namespace {

class Isolator {
 public:
  Isolator(const Matrix& x, Draws draws) : x_(x), draws_(draws), ranges_(x.columns) {}

  void grow(Out<uint32_t> rows, int levelsLeft, IsolationTree& tree) {
    const size_t node = tree.feature.size();
    const auto cut = levelsLeft > 0 && rows.size() > 1 ? drawCut(rows, node) : std::nullopt;
    tree.feature.push_back(cut ? cut->feature : -1);
    tree.threshold.push_back(cut ? cut->threshold : 0);
    tree.rawCount.push_back(static_cast<double>(rows.size()));
    tree.rightOffset.push_back(0);
    if (!cut) return;
    const auto right = std::ranges::partition(
        rows, [&](uint32_t row) { return valueAt(row, cut->feature) <= cut->threshold; });
    grow(rows.first(rows.size() - right.size()), levelsLeft - 1, tree);
    tree.rightOffset[node] = static_cast<int32_t>(tree.feature.size() - node);
    grow(rows.last(right.size()), levelsLeft - 1, tree);
  }

 private:
  struct Cut {
    int32_t feature;
    double threshold;
  };

  struct Range {
    double low = 0, high = 0;
    size_t stored = 0;

    void include(double value) {
      low = stored > 0 ? std::min(low, value) : value;
      high = stored > 0 ? std::max(high, value) : value;
      ++stored;
    }
  };

  // A feature that varies among the rows, and a point of its range that has rows on both sides.
  std::optional<Cut> drawCut(In<uint32_t> rows, size_t node) {
    for (const int32_t j : seen_) ranges_[j] = {};
    seen_.clear();
    for (const uint32_t row : rows) {
      x_.forEachEntry(row, [&](size_t j, double value) {
        if (ranges_[j].stored == 0) seen_.push_back(static_cast<int32_t>(j));
        ranges_[j].include(value);
      });
    }
    for (const int32_t j : seen_) {
      if (ranges_[j].stored < rows.size()) ranges_[j].include(0);
    }
    const auto constant =
        std::ranges::partition(seen_, [&](int32_t j) { return ranges_[j].low < ranges_[j].high; });
    if (constant.size() == seen_.size()) return std::nullopt;
    // Drawn by rank, so that sparse rows give the tree that dense ones do.
    const auto chosen = seen_.begin() + draws_.below(seen_.size() - constant.size(), 2 * node);
    std::nth_element(seen_.begin(), chosen, constant.begin());
    const Range& range = ranges_[*chosen];
    const double share = draws_.uniform(2 * node + 1);
    const double point = (1 - share) * range.low + share * range.high;
    return Cut{*chosen, point >= range.low && point < range.high ? point : range.low};
  }

  double valueAt(size_t row, int32_t feature) const {
    if (!x_.isSparse()) return x_.denseRow(row)[feature];
    const auto end = x_.indices.begin() + x_.offsets[row + 1];
    const auto found = std::lower_bound(x_.indices.begin() + x_.offsets[row], end, feature);
    return found != end && *found == feature ? x_.values[found - x_.indices.begin()] : 0;
  }

  const Matrix& x_;
  Draws draws_;
  std::vector<Range> ranges_;
  // The features that the last node's rows store.
  std::vector<int32_t> seen_;
};

}  // namespace

std::vector<IsolationTree> growIsolationTrees(Matrix x, size_t samples, size_t count,
                                              uint32_t seed) {
  require(samples > 0 && samples <= x.rows, "a sample within the rows");
  std::vector<IsolationTree> trees(count);
  parallelFor(count, [&](size_t i) {
    const Draws draws = Draws(seed).branch(i);
    std::vector<uint32_t> rows = drawDistinct(x.rows, samples, draws.branch(0));
    Isolator(x, draws.branch(1))
        .grow(rows, static_cast<int>(std::bit_width(samples - 1)), trees[i]);
  });
  return trees;
}

}  // namespace pipefit::tree
