#pragma once

#include "kernels/core.h"

namespace pipefit::patterns {

// Lists of ascending items, each with the number of baskets that it stands for.
struct Paths {
  std::vector<int32_t> items;
  std::vector<size_t> offsets{0};
  std::vector<int32_t> counts;

  // Ends the list of the items that were added since the last one, unless it is empty.
  void close(int32_t count) {
    if (items.size() == offsets.back()) return;
    offsets.push_back(items.size());
    counts.push_back(count);
  }

  In<int32_t> at(size_t i) const { return {&items[offsets[i]], offsets[i + 1] - offsets[i]}; }
};

// Paths merged where they begin alike. Items are numbered anew in each tree.
class FpTree {
 public:
  // `names` has the original number of each item, ascending.
  FpTree(const Paths& paths, std::vector<int32_t> names);

  int32_t itemCount() const { return static_cast<int32_t>(names_.size()); }
  int32_t nameOf(int32_t item) const { return names_[item]; }
  int32_t freqOf(int32_t item) const;

  // The tree of the lesser items that are frequent in the baskets with `item`. `scratch` has a
  // zero for each item, before and after.
  FpTree given(int32_t item, int32_t minCount, Out<int32_t> scratch) const;

 private:
  static constexpr int32_t kNone = -1;

  struct Node {
    int32_t item;
    int32_t parent;
    int32_t count;
    int32_t nextAlike;
  };

  std::vector<int32_t> names_;
  std::vector<Node> nodes_;
  // For each item, the start of the chain of its nodes.
  std::vector<int32_t> firstOf_;
};

}  // namespace pipefit::patterns
