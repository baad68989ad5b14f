// Isolation trees, after Liu, Ting and Zhou: random cuts through a small sample of the rows.
#pragma once

#include "kernels/matrix.h"

namespace pipefit::tree {

// Nodes in preorder. engine/tree/forest.ts describes each array.
struct IsolationTree {
  std::vector<int32_t> feature, rightOffset;
  std::vector<double> threshold, rawCount;

  void fields(auto&& field) {
    field("feature", feature);
    field("rightOffset", rightOffset);
    field("threshold", threshold);
    field("rawCount", rawCount);
  }
};

// Each tree draws `samples` distinct rows, and stops at the depth of a balanced tree of them.
std::vector<IsolationTree> growIsolationTrees(Matrix x, size_t samples, size_t count,
                                              uint32_t seed);

}  // namespace pipefit::tree
