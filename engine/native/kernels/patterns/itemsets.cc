#include "kernels/patterns/itemsets.h"

#include <algorithm>
#include <atomic>
#include <numeric>
#include <utility>

#include "kernels/parallel.h"
#include "kernels/patterns/fp_tree.h"

namespace pipefit::patterns {
namespace {

// A set of `size` items: `item`, and the last set that was found with one item fewer.
struct Found {
  int32_t size;
  int32_t item;
  int32_t freq;
};

FpTree treeOf(const Baskets& baskets) {
  Paths paths;
  for (size_t b = 0; b + 1 < baskets.offsets.size(); ++b) {
    for (int32_t i = baskets.offsets[b]; i < baskets.offsets[b + 1]; ++i) {
      if (baskets.items[i] >= 0) paths.items.push_back(baskets.items[i]);
    }
    std::ranges::sort(Out<int32_t>(paths.items).subspan(paths.offsets.back()));
    paths.close(1);
  }
  std::vector<int32_t> names(baskets.itemCount);
  std::iota(names.begin(), names.end(), 0);
  return {paths, std::move(names)};
}

struct Miner {
  int32_t minCount;
  size_t limit;
  std::atomic<size_t>& total;
  std::vector<int32_t> scratch;

  // A set's subsets with the same greatest item come before it, so the limit on the number of
  // sets also keeps the recursion to about log2(limit) levels.
  void grow(const FpTree& tree, int32_t item, int32_t size, std::vector<Found>& found) {
    if (++total > limit) return;
    found.push_back({size, tree.nameOf(item), tree.freqOf(item)});
    const FpTree rest = tree.given(item, minCount, scratch);
    for (int32_t next = 0; next < rest.itemCount(); ++next) grow(rest, next, size + 1, found);
  }
};

// From depth-first order to the order of sizes.
ItemsetTree<std::vector<int32_t>> bySize(const std::vector<std::vector<Found>>& branches) {
  // For each size, where its next set goes.
  std::vector<int32_t> places{1};
  for (const auto& branch : branches) {
    for (const Found& set : branch) {
      places.resize(std::max<size_t>(places.size(), set.size + 1));
      ++places[set.size];
    }
  }
  const std::vector<int32_t> blank(std::reduce(places.begin(), places.end()), -1);
  std::exclusive_scan(places.begin(), places.end(), places.begin(), 0);
  ItemsetTree<std::vector<int32_t>> sets{blank, blank, blank};
  sets.freq[places[0]++] = 0;
  for (const auto& branch : branches) {
    for (const Found& set : branch) {
      const int32_t place = places[set.size]++;
      sets.parent[place] = places[set.size - 1] - 1;
      sets.item[place] = set.item;
      sets.freq[place] = set.freq;
    }
  }
  return sets;
}

}  // namespace

void Baskets::validate() const {
  require(!offsets.empty() && offsets.front() >= 0 && std::ranges::is_sorted(offsets) &&
              static_cast<size_t>(offsets.back()) <= items.size(),
          "expected ascending offsets within the items");
  require(itemCount >= 0 && std::ranges::all_of(items, [&](int32_t i) { return i < itemCount; }),
          "expected items below their count");
}

ItemsetTree<std::vector<int32_t>> mineItemsets(Baskets baskets, int32_t minCount, size_t limit) {
  const FpTree tree = treeOf(baskets);
  std::vector<std::vector<Found>> branches(baskets.itemCount);
  std::atomic<size_t> total = 0;
  const size_t tasks = std::min(branches.size(), Chunks::kMaxCount);
  parallelFor(tasks, [&](size_t task) {
    Miner miner{minCount, limit, total, std::vector<int32_t>(branches.size())};
    for (size_t item = task; item < branches.size(); item += tasks) {
      miner.grow(tree, static_cast<int32_t>(item), 1, branches[item]);
    }
  });
  if (total > limit) return {};
  return bySize(branches);
}

}  // namespace pipefit::patterns
