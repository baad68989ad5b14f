#include "kernels/patterns/rules.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace pipefit::patterns {

Rules findRules(ItemsetTree<In<int32_t>> sets, double minConfidence, size_t limit) {
  const size_t count = sets.parent.size();
  require(sets.item.size() == count && sets.freq.size() == count, "expected whole itemsets");
  // The children of set s are those from starts[s] to starts[s + 1].
  std::vector<int32_t> starts(count + 1);
  starts[0] = 1;
  for (size_t s = 1; s < count; ++s) {
    require(static_cast<size_t>(sets.parent[s]) < s, "expected each set after its parent");
    ++starts[sets.parent[s] + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  const auto childOf = [&](int32_t set, int32_t item) {
    const auto end = sets.item.begin() + starts[set + 1];
    const auto child = std::lower_bound(sets.item.begin() + starts[set], end, item);
    require(child != end && *child == item, "expected every subset of each set");
    return static_cast<int32_t>(child - sets.item.begin());
  };

  std::vector<std::array<int32_t, 3>> found;
  std::vector<int32_t> lesser;
  for (size_t s = 1; s < count && found.size() <= limit; ++s) {
    if (sets.parent[s] == 0) continue;
    lesser.clear();
    for (auto up = static_cast<int32_t>(s); up != 0; up = sets.parent[up]) {
      int32_t rest = sets.parent[up];
      for (size_t i = lesser.size(); i-- > 0;) rest = childOf(rest, lesser[i]);
      if (static_cast<double>(sets.freq[s]) / sets.freq[rest] >= minConfidence) {
        found.push_back({rest, sets.item[up], sets.freq[s]});
      }
      lesser.push_back(sets.item[up]);
    }
  }
  found.resize(std::min(found.size(), limit + 1));
  std::ranges::sort(found);
  Rules rules;
  for (const auto& [antecedent, consequent, freq] : found) {
    rules.antecedent.push_back(antecedent);
    rules.consequent.push_back(consequent);
    rules.freq.push_back(freq);
  }
  return rules;
}

}  // namespace pipefit::patterns
