#pragma once

#include <bit>
#include <functional>

#include "kernels/core.h"

namespace pipefit {

// Numbers distinct keys from 0, in the order in which they first come.
template <class Key>
class Dictionary {
 public:
  // It must be given no more than `mostKeys` distinct keys.
  explicit Dictionary(size_t mostKeys)
      : slots_(std::bit_ceil(2 * mostKeys + 2), kFree),
        shift_(64 - std::countr_zero(slots_.size())) {}

  int32_t codeOf(const Key& key) {
    // The standard hash of an integer may be the integer, so its bits are spread here.
    size_t slot = uint64_t{std::hash<Key>{}(key)} * 0x9e3779b97f4a7c15 >> shift_;
    for (; slots_[slot] != kFree; slot = (slot + 1) & (slots_.size() - 1)) {
      if (keys_[slots_[slot]] == key) return slots_[slot];
    }
    keys_.push_back(key);
    return slots_[slot] = static_cast<int32_t>(keys_.size() - 1);
  }

  In<Key> keys() const { return keys_; }

 private:
  static constexpr int32_t kFree = -1;

  std::vector<int32_t> slots_;
  int shift_;
  std::vector<Key> keys_;
};

}  // namespace pipefit
