// The losses of linear models. Each takes a block of rows with their margins, and leaves each row's
// loss and the loss's derivatives, before weighting.
#pragma once

#include <algorithm>
#include <cmath>

#include "kernels/elementary.h"

namespace pipefit {

struct Block {
  // Few enough that the rows are still in the nearest cache when the gradient reads them again.
  static constexpr size_t kRows = 32;

  explicit Block(size_t outputs) : outputs(outputs), scores(outputs * kRows) {}

  // One output's margins. A loss replaces each with its derivative in that margin.
  double* margins(size_t output) { return scores.data() + output * kRows; }

  size_t outputs;
  std::vector<double> scores;
  double labels[kRows] = {};
  double losses[kRows] = {};
  // Derivatives in the scale, for a loss that fits one.
  double scaleSlopes[kRows] = {};
};

// ln(1 + e^-z), where z is the margin in favour of the row's label, 0 or 1.
struct LogisticLoss {
  void operator()(Block& block) const {
    double* __restrict margins = block.margins(0);
    for (size_t i = 0; i < Block::kRows; ++i) {
      const double sign = 2 * block.labels[i] - 1;
      const double z = sign * margins[i];
      const double odds = exponential(-std::abs(z));
      const double total = 1 + odds;
      const double share = 1 / total;
      // The last term restores what rounding 1 + odds lost.
      block.losses[i] = (z < 0 ? -z : 0) + logarithm(total) + (odds - (total - 1)) * share;
      margins[i] = -sign * (z < 0 ? 1 : odds) * share;
    }
  }
};

// How far the margin in favour of the row's label, 0 or 1, falls short of 1.
struct HingeLoss {
  void operator()(Block& block) const {
    double* __restrict margins = block.margins(0);
    for (size_t i = 0; i < Block::kRows; ++i) {
      const double sign = 2 * block.labels[i] - 1;
      const double shortfall = 1 - sign * margins[i];
      block.losses[i] = shortfall > 0 ? shortfall : 0;
      margins[i] = shortfall > 0 ? -sign : 0;
    }
  }
};

// ln Σ e^margin, less the margin of the row's class.
struct SoftmaxLoss {
  void operator()(Block& block) const {
    double largest[Block::kRows], totals[Block::kRows] = {}, own[Block::kRows] = {};
    std::copy_n(block.margins(0), Block::kRows, largest);
    forEachMargin(block, [&](size_t i, double& margin, bool isLabel) {
      largest[i] = margin > largest[i] ? margin : largest[i];
      own[i] += isLabel ? margin : 0;
    });
    forEachMargin(block, [&](size_t i, double& margin, bool) {
      margin = exponential(margin - largest[i]);
      totals[i] += margin;
    });
    double shares[Block::kRows];
    for (size_t i = 0; i < Block::kRows; ++i) {
      block.losses[i] = logarithm(totals[i]) + (largest[i] - own[i]);
      shares[i] = 1 / totals[i];
    }
    forEachMargin(block, [&](size_t i, double& margin, bool isLabel) {
      margin = margin * shares[i] - (isLabel ? 1.0 : 0.0);
    });
  }

 private:
  static void forEachMargin(Block& block, auto visit) {
    for (size_t k = 0; k < block.outputs; ++k) {
      double* __restrict margins = block.margins(k);
      const double label = static_cast<double>(k);
      for (size_t i = 0; i < Block::kRows; ++i) visit(i, margins[i], block.labels[i] == label);
    }
  }
};

// Half the square of the residual, measured in units of `scale`.
struct SquaredLoss {
  double scale;

  void operator()(Block& block) const {
    double* __restrict margins = block.margins(0);
    const double inverse = 1 / scale;
    for (size_t i = 0; i < Block::kRows; ++i) {
      const double z = (margins[i] - block.labels[i]) * inverse;
      block.losses[i] = z * z / 2;
      margins[i] = z * inverse;
    }
  }
};

// Huber's loss with a fitted scale σ (Owen, 2007): σ (1 + H(z)) / 2 for z = residual / σ, where
// H(z) is z² up to ε and 2ε|z| - ε² beyond. With c = z clamped to ±ε, H(z) = 2cz - c² for both.
struct HuberLoss {
  double scale;
  double epsilon;

  void operator()(Block& block) const {
    double* __restrict margins = block.margins(0);
    const double sigma = scale, limit = epsilon;
    for (size_t i = 0; i < Block::kRows; ++i) {
      const double residual = margins[i] - block.labels[i];
      const double c = std::min(std::max(residual / sigma, -limit), limit);
      block.scaleSlopes[i] = (1 - c * c) / 2;
      block.losses[i] = sigma * block.scaleSlopes[i] + c * residual;
      margins[i] = c;
    }
  }
};

}  // namespace pipefit
