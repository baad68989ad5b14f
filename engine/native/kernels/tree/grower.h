// Step 3 of a fit: one tree, grown depth first.
#pragma once

#include <bit>
#include <functional>
#include <limits>
#include <numeric>

#include "kernels/tree/node.h"
#include "kernels/tree/partition.h"

namespace pipefit::tree {

// Up to this many rows, every sum is made in Spark's order, so that even rounding breaks ties
// alike. Beyond it Spark samples its thresholds, and no tree could be the same.
constexpr size_t kExactRows = 10000;

struct GrowthRules {
  int maxDepth = 0;
  size_t featuresPerNode = 0;
  SplitRules split;

  void fields(auto&& field) {
    field("maxDepth", maxDepth);
    field("featuresPerNode", featuresPerNode);
    field("split", split);
  }
};

template <class Criterion>
class Grower {
 public:
  Grower(const BinnedRows& data, Criterion criterion, const GrowthRules& rules, Sample& sample,
         Draws draws)
      : data_(data),
        criterion_(criterion),
        rules_(rules),
        sample_(sample),
        draws_(draws),
        spare_(new uint32_t[sample.rows.size()]) {
    if (data.isSparse() || drawsFeatures()) return;
    std::vector<uint32_t> features(data.x.columns);
    std::iota(features.begin(), features.end(), 0);
    commonLayout_ = std::make_shared<Layout>(data.bins, features, criterion.width());
  }

  // Threads share the rows of each large node. Then each takes whole subtrees of small ones.
  Node grow(std::vector<double> rootSums) {
    Node root;
    root.rows = sample_.rows;
    root.sums = std::move(rootSums);
    std::vector<Subtree> small;
    grow(root, {}, data_.x.rows > kExactRows ? &small : nullptr);
    std::ranges::sort(small, std::greater{}, [](const Subtree& s) { return s.root->rows.size(); });
    parallelFor(small.size(),
                [&](size_t i) { grow(*small[i].root, std::move(small[i].histogram), nullptr); });
    return root;
  }

 private:
  struct Subtree {
    Node* root;
    Histogram histogram;
  };

  bool drawsFeatures() const { return rules_.featuresPerNode < data_.x.columns; }

  bool maySplit(const Node& node) const {
    if (std::bit_width(node.id) > static_cast<unsigned>(rules_.maxDepth)) return false;
    if (node.rows.size() < 2 || node.sums[0] < 2 * rules_.split.minCount) return false;
    const double impurity = criterion_.impurity(node.sums.data());
    return node.id == 1 || std::abs(impurity) >= std::numeric_limits<double>::epsilon();
  }

  // `histogram` is the node's own, or empty if that is yet to be built.
  void grow(Node& node, Histogram histogram, std::vector<Subtree>* small) {
    if (!maySplit(node)) return;
    if (small && node.rows.size() * 4 * threadCount() < sample_.rows.size()) {
      return small->push_back({&node, std::move(histogram)});
    }
    if (!histogram.layout) histogram = histogramOf(node);
    if (!split(node, histogram)) return;

    Node *smaller = node.left.get(), *larger = node.right.get();
    if (smaller->rows.size() > larger->rows.size()) std::swap(smaller, larger);
    Histogram ofSmaller;
    if (commonLayout_ && data_.x.rows > kExactRows && maySplit(*larger)) {
      ofSmaller = histogramOf(*smaller);
      subtractChild(criterion_, histogram, ofSmaller);
    } else {
      histogram = {};
    }
    grow(*smaller, std::move(ofSmaller), small);
    grow(*larger, std::move(histogram), small);
  }

  // Gives the node its children, unless no split gains anything.
  bool split(Node& node, const Histogram& histogram) {
    SplitSearch search(data_.bins, criterion_, rules_.split, histogram,
                       criterion_.impurity(node.sums.data()));
    if (search.best.gain == 0) return false;
    node.split = std::move(search.best);
    uint32_t* spare = spare_.get() + (node.rows.data() - sample_.rows.data());
    const size_t leftRows = partition(data_, node.split, node.rows, spare);
    const auto child = [](uint32_t id, Out<uint32_t> rows, std::vector<double>& sums) {
      auto made = std::make_unique<Node>();
      made->id = id;
      made->rows = rows;
      made->sums = std::move(sums);
      return made;
    };
    node.left = child(2 * node.id, node.rows.first(leftRows), search.bestLeft);
    node.right = child(2 * node.id + 1, node.rows.subspan(leftRows), search.bestRight);
    return true;
  }

  Histogram histogramOf(const Node& node) const {
    const auto layout =
        commonLayout_ ? commonLayout_
                      : std::make_shared<Layout>(data_.bins, featuresOf(node), criterion_.width());
    return buildHistogram(data_, criterion_, sample_, node.rows, node.sums, layout);
  }

  std::vector<uint32_t> featuresOf(const Node& node) const {
    if (!drawsFeatures()) return storedFeatures(data_.x, node.rows);
    return drawDistinct(data_.x.columns, rules_.featuresPerNode, draws_.branch(node.id));
  }

  const BinnedRows& data_;
  const Criterion criterion_;
  const GrowthRules& rules_;
  Sample& sample_;
  const Draws draws_;
  const std::unique_ptr<uint32_t[]> spare_;
  // Set when all nodes have the same features, so that a histogram is its parent's less its
  // sibling's.
  std::shared_ptr<const Layout> commonLayout_;
};

}  // namespace pipefit::tree
