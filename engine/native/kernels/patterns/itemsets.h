#pragma once

#include "kernels/core.h"

namespace pipefit::patterns {

// Basket b is `items` from offsets[b] to offsets[b + 1], with no repeats. Items are numbered from
// the commonest, and each is frequent. A negative number stands for one that is not.
struct Baskets {
  In<int32_t> offsets;
  In<int32_t> items;
  int32_t itemCount = 0;

  void fields(auto&& field) {
    field("offsets", offsets);
    field("items", items);
    field("itemCount", itemCount);
  }

  void validate() const;
};

// Itemsets as a tree. Set i is set parent[i] and item[i], which is less than that set's items.
// Set 0 is the empty one, and the rest ascend by parent and then by item.
template <class Array>
struct ItemsetTree {
  Array parent;
  Array item;
  Array freq;

  void fields(auto&& field) {
    field("parent", parent);
    field("item", item);
    field("freq", freq);
  }
};

// FP-growth: the sets that at least `minCount` baskets contain, with a `freq` of 0 for the empty
// one. Gives no set at all where there are more than `limit`.
ItemsetTree<std::vector<int32_t>> mineItemsets(Baskets baskets, int32_t minCount, size_t limit);

}  // namespace pipefit::patterns
