// The passes over rows that k-means and the silhouette make.
#pragma once

#include "kernels/matrix.h"

namespace pipefit::clustering {

// Which cluster each row is in. With planes (see engine/clustering/planes.ts) it is the first with
// the highest x · slopes + intercept, and `labels` is written. Without them, `labels` is read.
struct Assignment {
  In<double> slopes, intercepts;
  In<int32_t> barred;  // For each row, a cluster that it may not join. May be empty.
  Out<int32_t> labels;

  void fields(auto&& field) {
    field("slopes", slopes);
    field("intercepts", intercepts);
    field("barred", barred);
    field("labels", labels);
  }
};

// For each cluster, over its rows: Σ w x, Σ w, and Σ w |x - centre|².
struct ClusterTotals {
  std::vector<double> sums, weights, costs;

  void fields(auto&& field) {
    field("sums", sums);
    field("weights", weights);
    field("costs", costs);
  }
};

void assignRows(Matrix x, Assignment assignment);

// Also writes each row's squared distance from the centre of its cluster.
void measureRows(Matrix x, Assignment assignment, In<double> centers, Out<double> distances);

ClusterTotals totalClusters(Matrix x, In<double> weights, Assignment assignment,
                            In<double> centers);

}  // namespace pipefit::clustering
