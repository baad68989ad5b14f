#include "kernels/patterns/fp_tree.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace pipefit::patterns {

// In sorted order a path shares the most with the one before it, so no child is ever looked up.
FpTree::FpTree(const Paths& paths, std::vector<int32_t> names)
    : names_(std::move(names)), firstOf_(names_.size(), kNone) {
  std::vector<int32_t> order(paths.counts.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](int32_t a, int32_t b) {
    return std::ranges::lexicographical_compare(paths.at(a), paths.at(b));
  });
  std::vector<int32_t> branch;
  for (const int32_t i : order) {
    const In<int32_t> path = paths.at(i);
    for (size_t depth = 0; depth < path.size(); ++depth) {
      const int32_t item = path[depth];
      if (depth == branch.size() || nodes_[branch[depth]].item != item) {
        branch.resize(depth);
        nodes_.push_back({item, branch.empty() ? kNone : branch.back(), 0, firstOf_[item]});
        firstOf_[item] = static_cast<int32_t>(nodes_.size() - 1);
        branch.push_back(firstOf_[item]);
      }
      nodes_[branch[depth]].count += paths.counts[i];
    }
  }
}

int32_t FpTree::freqOf(int32_t item) const {
  int32_t freq = 0;
  for (int32_t n = firstOf_[item]; n != kNone; n = nodes_[n].nextAlike) freq += nodes_[n].count;
  return freq;
}

FpTree FpTree::given(int32_t item, int32_t minCount, Out<int32_t> scratch) const {
  std::vector<int32_t> met;
  for (int32_t n = firstOf_[item]; n != kNone; n = nodes_[n].nextAlike) {
    for (int32_t up = nodes_[n].parent; up != kNone; up = nodes_[up].parent) {
      if (scratch[nodes_[up].item] == 0) met.push_back(nodes_[up].item);
      scratch[nodes_[up].item] += nodes_[n].count;
    }
  }
  // The counts give way to each item's new number.
  std::ranges::sort(met);
  std::vector<int32_t> names;
  for (const int32_t other : met) {
    const bool isFrequent = scratch[other] >= minCount;
    scratch[other] = isFrequent ? static_cast<int32_t>(names.size()) : kNone;
    if (isFrequent) names.push_back(names_[other]);
  }
  Paths paths;
  for (int32_t n = firstOf_[item]; n != kNone && !names.empty(); n = nodes_[n].nextAlike) {
    for (int32_t up = nodes_[n].parent; up != kNone; up = nodes_[up].parent) {
      if (scratch[nodes_[up].item] != kNone) paths.items.push_back(scratch[nodes_[up].item]);
    }
    std::ranges::reverse(Out<int32_t>(paths.items).subspan(paths.offsets.back()));
    paths.close(nodes_[n].count);
  }
  for (const int32_t other : met) scratch[other] = 0;
  return {paths, std::move(names)};
}

}  // namespace pipefit::patterns
