// The arguments that the recommendation kernels share.
#pragma once

#include <algorithm>

#include "kernels/core.h"

namespace pipefit::recommendation {

// List i is `members` from offsets[i] up to offsets[i + 1].
struct Lists {
  In<int32_t> offsets, members;

  void fields(auto&& field) {
    field("offsets", offsets);
    field("members", members);
  }

  void validate() const {
    require(!offsets.empty() && offsets.front() == 0 && std::ranges::is_sorted(offsets) &&
                static_cast<size_t>(offsets.back()) == members.size(),
            "offsets ascend from 0 to the number of members");
  }

  size_t count() const { return offsets.size() - 1; }

  In<int32_t> operator[](size_t i) const {
    return members.subspan(offsets[i], offsets[i + 1] - offsets[i]);
  }
};

// How many vectors `factors` holds, one after another.
inline size_t vectorCount(In<float> factors, size_t rank) {
  require(rank > 0 && factors.size() % rank == 0, "each vector has `rank` factors");
  return factors.size() / rank;
}

inline void requireBelow(In<int32_t> positions, size_t limit) {
  uint32_t largest = 0;
  for (const int32_t position : positions) largest = std::max<uint32_t>(largest, position);
  require(positions.empty() || largest < limit, "each position has a vector");
}

}  // namespace pipefit::recommendation
