#include "kernels/tree/loss.h"

#include <array>
#include <cmath>
#include <numeric>

#include "kernels/matrix.h"
#include "kernels/parallel.h"
#include "kernels/simd.h"

namespace pipefit::tree {
namespace {

constexpr size_t kBlockRows = 256;

// Up to kBlockRows rows. Each loss fills `targets` and returns its weighted sum.
struct Block {
  size_t rows;
  const double* labels;
  const double* weights;  // Null when all are 1.
  const double* scores;
  double* targets;

  double weight(size_t i) const { return weights ? weights[i] : 1; }
};

double squared(const Block block) {
  double sum = 0;
  for (size_t i = 0; i < block.rows; ++i) {
    const double error = block.labels[i] - block.scores[i];
    block.targets[i] = 2 * error;
    sum += block.weight(i) * error * error;
  }
  return sum;
}

double absolute(const Block block) {
  double sum = 0;
  for (size_t i = 0; i < block.rows; ++i) {
    const double error = block.labels[i] - block.scores[i];
    block.targets[i] = error < 0 ? -1 : 1;
    sum += block.weight(i) * std::abs(error);
  }
  return sum;
}

// With margin m = 2yF, log(1 + exp(-m)) = max(-m, 0) + log(1 + exp(-|m|)), which cannot overflow.
double logistic(const Block block) {
  std::array<double, kBlockRows> odds, excess, factors;
  for (size_t i = 0; i < block.rows; ++i) odds[i] = std::exp(2 * block.labels[i] * block.scores[i]);
  vectorised([&] {
    for (size_t i = 0; i < block.rows; ++i) {
      block.targets[i] = 4 * block.labels[i] / (1 + odds[i]);
      excess[i] = std::max(-2 * block.labels[i] * block.scores[i], 0.0);
      factors[i] = 1 + std::min(odds[i], 1 / odds[i]);
    }
  });
  double sum = 0;
  if (block.weights) {
    for (size_t i = 0; i < block.rows; ++i)
      sum += block.weights[i] * (excess[i] + std::log(factors[i]));
    return 2 * sum;
  }
  // No factor is above 2, so one logarithm of their product serves the whole block.
  double product = 1;
  for (size_t i = 0; i < block.rows; ++i) {
    sum += excess[i];
    product *= factors[i];
  }
  return 2 * (sum + std::log(product));
}

}  // namespace

double boostingLoss(std::string loss, In<double> labels, In<double> weights, In<double> scores,
                    Out<double> targets) {
  const size_t rows = labels.size();
  require(loss == "squared" || loss == "absolute" || loss == "logistic", "a known loss");
  require(scores.size() == rows && targets.size() == rows, "one score and target for each row");
  requireWeights(weights, rows);
  const auto lossOf = loss == "squared" ? squared : loss == "absolute" ? absolute : logistic;

  struct Totals {
    double loss = 0;
    double weight = 0;
  };
  const auto work = [&](size_t begin, size_t end) {
    Totals totals;
    for (size_t i = begin; i < end; i += kBlockRows) {
      const double* ownWeights = weights.empty() ? nullptr : &weights[i];
      totals.loss +=
          lossOf({std::min(kBlockRows, end - i), &labels[i], ownWeights, &scores[i], &targets[i]});
    }
    totals.weight =
        weights.empty() ? end - begin : std::accumulate(&weights[begin], weights.data() + end, 0.0);
    return totals;
  };
  const Totals totals = reduceChunks(Chunks(rows), work, [](Totals& all, const Totals& next) {
    all.loss += next.loss;
    all.weight += next.weight;
  });
  return totals.loss / totals.weight;
}

}  // namespace pipefit::tree
