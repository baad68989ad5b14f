#pragma once

#include "kernels/patterns/itemsets.h"

namespace pipefit::patterns {

// Of the baskets with the set antecedent[i], freq[i] also have the item consequent[i].
struct Rules {
  std::vector<int32_t> antecedent;
  std::vector<int32_t> consequent;
  std::vector<int32_t> freq;

  void fields(auto&& field) {
    field("antecedent", antecedent);
    field("consequent", consequent);
    field("freq", freq);
  }
};

// The rules with at least `minConfidence`, by ascending antecedent. Stops at `limit` + 1 of them.
Rules findRules(ItemsetTree<In<int32_t>> sets, double minConfidence, size_t limit);

}  // namespace pipefit::patterns
