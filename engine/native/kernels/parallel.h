// Threads. Work is cut by the shape of the data alone and merged in a fixed order, so results do
// not depend on how many threads there are.
#pragma once

#include <algorithm>
#include <functional>

#include "kernels/core.h"

namespace pipefit {

void setThreads(int count);
int threadCount();

// Runs task(0) to task(count - 1) on the pool, and rethrows the first exception. A call from inside
// a task runs on that task's thread.
void parallelFor(size_t count, const std::function<void(size_t)>& task);

// Calls work(begin, end) on the pool for each run of `width` items. The last may be shorter.
template <class Work>
void forEachGroup(size_t count, size_t width, Work work) {
  parallelFor((count + width - 1) / width,
              [&](size_t group) { work(group * width, std::min(count, (group + 1) * width)); });
}

// Consecutive ranges of rows.
class Chunks {
 public:
  static constexpr size_t kMinRows = 2048;
  static constexpr size_t kMaxCount = 64;

  explicit Chunks(size_t rows, size_t maxCount = kMaxCount)
      : rows_(rows), count_(std::clamp<size_t>(rows / kMinRows, 1, maxCount)) {}

  // For a reduction over `entries` values into `width` sums. Wide sums get fewer chunks, so that
  // clearing and merging them stays a small part of the work.
  static Chunks forReduction(size_t rows, size_t entries, size_t width) {
    return Chunks(rows, std::clamp<size_t>(entries / (8 * width + 1), 2, kMaxCount));
  }

  size_t count() const { return count_; }
  size_t begin(size_t chunk) const { return rows_ * chunk / count_; }
  size_t end(size_t chunk) const { return begin(chunk + 1); }

 private:
  size_t rows_;
  size_t count_;
};

// Calls work(begin, end) for each chunk.
template <class Work>
void forEachChunk(const Chunks& chunks, Work work) {
  parallelFor(chunks.count(), [&](size_t chunk) { work(chunks.begin(chunk), chunks.end(chunk)); });
}

// Makes a partial result for each chunk with work(begin, end), then folds them into the first with
// merge(first, next), in chunk order.
template <class Work, class Merge>
auto reduceChunks(const Chunks& chunks, Work work, Merge merge) {
  std::vector<decltype(work(size_t{}, size_t{}))> parts(chunks.count());
  parallelFor(parts.size(), [&](size_t i) { parts[i] = work(chunks.begin(i), chunks.end(i)); });
  for (size_t i = 1; i < parts.size(); ++i) merge(parts[0], parts[i]);
  return std::move(parts[0]);
}

}  // namespace pipefit
