#include "kernels/clustering/nearest.h"

#include <limits>
#include <optional>

#include "kernels/clustering/distance.h"
#include "kernels/linalg/multiplier.h"
#include "kernels/linalg/vectors.h"
#include "kernels/parallel.h"

namespace pipefit::clustering {
namespace {

constexpr double kLowest = -std::numeric_limits<double>::infinity();

class Assigner {
 public:
  Assigner(const Matrix& x, const Assignment& assignment, size_t clusters)
      : x_(x), to_(assignment), clusters_(clusters) {
    const auto isCluster = [=](int32_t c) { return c >= 0 && static_cast<size_t>(c) < clusters; };
    require(to_.labels.size() == x.rows, "a label for each row");
    require(to_.barred.empty() || to_.barred.size() == x.rows, "a barred cluster for each row");
    require(std::ranges::all_of(to_.barred, isCluster), "barred clusters exist");
    if (to_.intercepts.empty()) {
      require(std::ranges::all_of(to_.labels, isCluster), "labels name clusters");
    } else {
      require(to_.intercepts.size() == clusters, "a plane for each cluster");
      planes_.emplace(to_.slopes, x.columns, clusters);
    }
  }

  // Calls visit(row, cluster) for each row in turn, while the row is still in cache.
  void forEachRow(size_t begin, size_t end, auto visit) const {
    std::vector<double> products(planes_ ? kTileRows * planes_->stride() : 0);
    for (size_t first = begin; first < end; first += kTileRows) {
      const size_t count = std::min(kTileRows, end - first);
      if (planes_) label(first, count, products.data());
      for (size_t row = first; row < first + count; ++row) {
        prefetch(row);
        visit(row, static_cast<size_t>(to_.labels[row]));
      }
    }
  }

 private:
  // A tile reads its rows in step, an order that the processor does not foresee.
  void prefetch(size_t row) const {
    constexpr size_t kAhead = 2 * kTileRows, kLine = 64 / sizeof(double);
    if (x_.isSparse() || row + kAhead >= x_.rows) return;
    const double* soon = x_.denseRow(row + kAhead);
    for (size_t j = 0; j < x_.columns; j += kLine) __builtin_prefetch(soon + j);
  }

  void label(size_t first, size_t count, double* products) const {
    const size_t stride = planes_->stride();
    planes_->multiply(x_, first, count, products);
    for (size_t r = 0; r < count && !to_.barred.empty(); ++r) {
      products[r * stride + to_.barred[first + r]] = kLowest;
    }
    // Four rows side by side, and no branch, which the processor could not predict.
    for (size_t top = 0; top < count; top += 4) {
      const double* own = products + top * stride;
      Quad best = Quad{} + kLowest, winner = {}, cluster = {};
      for (size_t c = 0; c < clusters_; ++c, cluster += 1) {
        const Quad margins =
            Quad{own[c], own[stride + c], own[2 * stride + c], own[3 * stride + c]} +
            to_.intercepts[c];
        winner = margins > best ? cluster : winner;
        best = margins > best ? margins : best;
      }
      for (size_t r = top; r < std::min(count, top + 4); ++r) {
        to_.labels[first + r] = static_cast<int32_t>(winner[r - top]);
      }
    }
  }

  Matrix x_;
  Assignment to_;
  size_t clusters_;
  std::optional<Multiplier> planes_;
};

void addRow(const Matrix& x, size_t row, double weight, double* sums) {
  if (x.isSparse()) {
    return x.forEachEntry(row, [=](size_t j, double value) { sums[j] += weight * value; });
  }
  const double* values = x.denseRow(row);
  size_t j = 0;
  for (Quad sum, part; j + 4 <= x.columns; j += 4) {
    std::memcpy(&sum, sums + j, sizeof sum);
    std::memcpy(&part, values + j, sizeof part);
    sum += weight * part;
    std::memcpy(sums + j, &sum, sizeof sum);
  }
  for (; j < x.columns; ++j) sums[j] += weight * values[j];
}

}  // namespace

void assignRows(Matrix x, Assignment assignment) {
  const Assigner assigner(x, assignment, assignment.intercepts.size());
  forEachChunk(Chunks(x.rows), [&](size_t begin, size_t end) {
    vectorised([&] { assigner.forEachRow(begin, end, [](size_t, size_t) {}); });
  });
}

void measureRows(Matrix x, Assignment assignment, In<double> centers, Out<double> distances) {
  require(distances.size() == x.rows, "a distance for each row");
  const Distances distance(x, centers);
  const Assigner assigner(x, assignment, distance.count());
  forEachChunk(Chunks(x.rows), [&](size_t begin, size_t end) {
    vectorised([&] {
      assigner.forEachRow(begin, end,
                          [&](size_t row, size_t c) { distances[row] = distance(row, c); });
    });
  });
}

ClusterTotals totalClusters(Matrix x, In<double> weights, Assignment assignment,
                            In<double> centers) {
  requireWeights(weights, x.rows);
  const Distances distance(x, centers);
  const size_t clusters = distance.count();
  const Assigner assigner(x, assignment, clusters);
  const auto work = [&](size_t begin, size_t end) {
    ClusterTotals part{std::vector<double>(centers.size()), std::vector<double>(clusters),
                       std::vector<double>(clusters)};
    vectorised([&] {
      assigner.forEachRow(begin, end, [&](size_t row, size_t c) {
        const double weight = weightOf(weights, row);
        part.weights[c] += weight;
        part.costs[c] += weight * distance(row, c);
        addRow(x, row, weight, &part.sums[c * x.columns]);
      });
    });
    return part;
  };
  const auto merge = [](ClusterTotals& into, const ClusterTotals& next) {
    addScaled(into.sums, into.sums, 1, next.sums);
    addScaled(into.weights, into.weights, 1, next.weights);
    addScaled(into.costs, into.costs, 1, next.costs);
  };
  return reduceChunks(Chunks::forReduction(x.rows, x.values.size(), centers.size()), work, merge);
}

}  // namespace pipefit::clustering
