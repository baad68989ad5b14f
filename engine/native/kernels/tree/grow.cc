#include "kernels/tree/grow.h"

namespace pipefit::tree {
namespace {

struct Task {
  const BinnedRows& data;
  In<double> labels;
  In<double> weights;
  const TreeSettings& settings;
  double step = 0;
  Out<double> scores = {};

  void validate() const {
    require(labels.size() == data.x.rows, "one label for each row");
    requireWeights(weights, data.x.rows);
    require(settings.growth.maxDepth >= 0 && settings.growth.maxDepth <= 30, "a depth up to 30");
    require(settings.growth.split.minCount >= 1, "a child has a row");
    require(settings.growth.split.maxUnorderedArity <= 30, "subsets of up to 30 categories");
    if (settings.impurity == "variance") return;
    require(settings.impurity == "gini" || settings.impurity == "entropy", "a known impurity");
    const auto isClass = [&](double label) { return label >= 0 && label < settings.numClasses; };
    require(std::ranges::all_of(labels, isClass), "each label is a class");
  }
};

// Calls work(leaf) for each leaf, on several threads if the tree has rows enough.
void forEachLeaf(Node& root, auto work) {
  std::vector<Node*> leaves;
  root.collectLeaves(leaves);
  const size_t tasks =
      root.rows.size() > kExactRows ? std::min(leaves.size(), Chunks::kMaxCount) : 1;
  parallelFor(tasks, [&](size_t task) {
    for (size_t i = task; i < leaves.size(); i += tasks) work(*leaves[i]);
  });
}

void sumChildren(Node& node) {
  if (node.isLeaf()) return;
  sumChildren(*node.left);
  sumChildren(*node.right);
  node.sums = node.left->sums;
  addEach(node.sums, node.right->sums);
}

void addToScores(const Task& task, const Node& leaf, In<uint32_t> rows) {
  const double change = leaf.prediction * task.step;
  for (const uint32_t row : rows) task.scores[row] += change;
}

// For rows that the tree did not learn from, and so has not yet sent to their leaves.
void routeToScores(const Task& task, const Node& node, Out<uint32_t> rows, uint32_t* spare) {
  if (node.isLeaf()) return addToScores(task, node, rows);
  if (rows.empty()) return;
  const size_t left = partition(task.data, node.split, rows, spare);
  routeToScores(task, *node.left, rows.first(left), spare);
  routeToScores(task, *node.right, rows.subspan(left), spare);
}

void updateScores(const Task& task, const Sample& sample, Node& root) {
  forEachLeaf(root, [&](const Node& leaf) { addToScores(task, leaf, leaf.rows); });
  std::vector<uint32_t> undrawn;
  for (uint32_t row = 0; row < sample.counts.size(); ++row) {
    if (sample.counts[row] == 0) undrawn.push_back(row);
  }
  routeToScores(task, root, undrawn, std::vector<uint32_t>(undrawn.size()).data());
}

FlatTree finish(const Task& task, const Sample& sample, const auto& criterion, Node& root) {
  prune(root, criterion);
  if (!task.scores.empty()) updateScores(task, sample, root);
  FlatTree flat;
  flatten(root, task.data.bins, criterion, flat);
  return flat;
}

FlatTree growByImpurity(const Task& task, Sample& sample, const auto& criterion, Draws draws) {
  Grower grower(task.data, criterion, task.settings.growth, sample, draws);
  Node root = grower.grow(sample.sum(criterion, sample.rows));
  return finish(task, sample, criterion, root);
}

// Histograms stay as narrow as they can be, and the nodes' full sums come from one pass at the end.
template <size_t kWidth>
FlatTree growByMeanGap(const Task& task, Sample& sample, Draws draws) {
  const auto sumRange = [&](size_t begin, size_t end) {
    return sample.sum(Variance{}, In<uint32_t>(sample.rows).subspan(begin, end - begin));
  };
  std::vector<double> sums = reduceChunks(Chunks(sample.rows.size()), sumRange, addEach);
  const double meanSquare = sums[3] / sums[2];
  sums.resize(kWidth);
  Grower grower(task.data, MeanGap<kWidth>{{}, 1e-20 * meanSquare}, task.settings.growth, sample,
                draws);
  Node root = grower.grow(std::move(sums));
  forEachLeaf(root, [&](Node& leaf) { leaf.sums = sample.sum(Variance{}, leaf.rows); });
  sumChildren(root);
  return finish(task, sample, Variance{}, root);
}

FlatTree growTree(const Task& task, size_t number) {
  const TreeSettings& settings = task.settings;
  const Draws ofTree = Draws(settings.seed).branch(number);
  Sample sample = drawSample(task.labels, task.weights, settings.subsamplingRate,
                             settings.bootstrap, ofTree.branch(0));
  const Draws draws = ofTree.branch(1);
  if (settings.impurity != "variance") {
    const ClassImpurity criterion{settings.numClasses, settings.impurity == "entropy"};
    return growByImpurity(task, sample, criterion, draws);
  }
  if (task.data.x.rows <= kExactRows) return growByImpurity(task, sample, Variance{}, draws);
  return task.weights.empty() ? growByMeanGap<2>(task, sample, draws)
                              : growByMeanGap<4>(task, sample, draws);
}

}  // namespace

std::vector<FlatTree> growTrees(BinnedRows data, In<double> labels, In<double> weights,
                                TreeSettings settings, size_t first, size_t count) {
  const Task task{data, labels, weights, settings};
  task.validate();
  std::vector<FlatTree> trees(count);
  parallelFor(count, [&](size_t i) { trees[i] = growTree(task, first + i); });
  return trees;
}

FlatTree growBoostedTree(BinnedRows data, In<double> targets, In<double> weights,
                         TreeSettings settings, size_t number, double step, Out<double> scores) {
  const Task task{data, targets, weights, settings, step, scores};
  task.validate();
  require(scores.size() == data.x.rows, "one score for each row");
  return growTree(task, number);
}

}  // namespace pipefit::tree
