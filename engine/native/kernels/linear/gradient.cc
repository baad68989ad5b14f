#include "kernels/linear/gradient.h"

#include <numeric>

#include "kernels/linalg/dense.h"
#include "kernels/linalg/vectors.h"
#include "kernels/linear/losses.h"
#include "kernels/parallel.h"
#include "kernels/simd.h"

namespace pipefit {
namespace {

double sumOf(const double* values, size_t count) {
  return std::accumulate(values, values + count, 0.0);
}

// The products X β and Xᵀ slopes for dense rows. Each output's coefficients lie side by side.
struct DenseProducts {
  const Matrix& x;
  const double* model;

  Rows rows(size_t first, size_t count) const {
    return {x.denseRow(first), count, x.columns, x.columns};
  }

  // The gradient rereads cached rows, so memory is free meanwhile to bring the next ones.
  void prefetch(size_t row) const {
    constexpr size_t kLine = 8, kMost = 1024;
    const size_t begin = row * x.columns;
    const size_t end = std::min(x.values.size(), begin + std::min(kMost, Block::kRows * x.columns));
    for (size_t k = begin; k < end; k += kLine) __builtin_prefetch(&x.values[k]);
  }

  void margins(size_t first, size_t count, Block& block) const {
    for (size_t k = 0; k < block.outputs; ++k) {
      const double* coefficients = model + k * (x.columns + 1);
      const double intercept = coefficients[x.columns];
      double* margins = block.margins(k);
      dotRows(rows(first, count), coefficients, margins);
      for (size_t i = 0; i < count; ++i) margins[i] += intercept;
    }
  }

  void addGradient(size_t first, size_t count, Block& block, double* gradient) const {
    prefetch(first + count);
    for (size_t k = 0; k < block.outputs; ++k, gradient += x.columns + 1) {
      addRows(rows(first, count), block.margins(k), gradient);
      gradient[x.columns] += sumOf(block.margins(k), count);
    }
  }
};

// The same for sparse rows. Each feature's coefficients lie side by side, so that an entry costs
// one cache miss however many outputs there are.
template <class Count>
struct SparseProducts {
  const Matrix& x;
  const double* model;
  Count outputs;  // A constant where there is one output, which saves a multiplication an entry.

  void margins(size_t first, size_t count, Block& block) const {
    for (size_t i = 0; i < count; ++i) {
      for (size_t k = 0; k < outputs; ++k) {
        double sum = 0;
        forEachTerm(first + i, model + k,
                    [&](double coefficient, double value) { sum += value * coefficient; });
        block.margins(k)[i] = sum;
      }
    }
  }

  void addGradient(size_t first, size_t count, Block& block, double* gradient) const {
    for (size_t i = 0; i < count; ++i) {
      for (size_t k = 0; k < outputs; ++k) {
        const double slope = block.margins(k)[i];
        forEachTerm(first + i, gradient + k,
                    [=](double& sum, double value) { sum += slope * value; });
      }
    }
  }

  // Calls visit(table[feature × outputs], value) for each entry of the row, and for the intercept.
  // The pass waits on these scattered reads, so each is asked for some entries before its turn.
  void forEachTerm(size_t row, auto* table, auto visit) const {
    constexpr size_t kAhead = 48;
    const int32_t* indices = x.indices.data();
    const double* values = x.values.data();
    const size_t end = x.offsets[row + 1];
    const size_t ahead = std::min(kAhead, x.indices.size() - end);
    for (size_t k = x.offsets[row]; k < end; ++k) {
      __builtin_prefetch(table + indices[k + ahead] * outputs);
      visit(table[indices[k] * outputs], values[k]);
    }
    visit(table[x.columns * outputs], 1);
  }
};

void applyWeights(const double* __restrict weights, size_t count, Block& block) {
  const auto weigh = [=](double* values) {
    for (size_t i = 0; i < count; ++i) values[i] *= weights[i];
  };
  weigh(block.losses);
  weigh(block.scaleSlopes);
  for (size_t k = 0; k < block.outputs; ++k) weigh(block.margins(k));
}

LossSums sumRows(const Examples& examples, const auto& products, const auto& loss, size_t begin,
                 size_t end, Out<double> gradient) {
  std::fill(gradient.begin(), gradient.end(), 0);
  Block block(gradient.size() / (examples.features.columns + 1));
  double losses[Block::kRows] = {}, scaleSlopes[Block::kRows] = {};
  for (size_t first = begin; first < end; first += Block::kRows) {
    const size_t count = std::min(Block::kRows, end - first);
    std::copy_n(examples.labels.data() + first, count, block.labels);
    products.margins(first, count, block);
    loss(block);
    if (!examples.weights.empty()) applyWeights(examples.weights.data() + first, count, block);
    products.addGradient(first, count, block, gradient.data());
    for (size_t i = 0; i < count; ++i) {
      losses[i] += block.losses[i];
      scaleSlopes[i] += block.scaleSlopes[i];
    }
  }
  return {sumOf(losses, Block::kRows), sumOf(scaleSlopes, Block::kRows)};
}

// How the workspace holds a gradient for each chunk of rows.
struct Layout {
  // Keeps one thread's sums out of the cache lines that another's processor fetches.
  static constexpr size_t kGap = 32;

  Layout(const Matrix& x, size_t outputs)
      : width((x.columns + 1) * outputs),
        chunks(Chunks::forReduction(x.rows, x.values.size(), x.columns)) {}

  size_t size() const { return chunks.count() * (width + kGap); }
  Out<double> part(Out<double> workspace, size_t chunk) const {
    return workspace.subspan(chunk * (width + kGap), width);
  }

  size_t width;
  Chunks chunks;
};

LossSums sumChunks(const Examples& examples, const auto& products, const auto& loss,
                   const Layout& layout, Out<double> workspace) {
  const Chunks& chunks = layout.chunks;
  std::vector<LossSums> parts(chunks.count());
  parallelFor(parts.size(), [&](size_t i) {
    const Out<double> gradient = layout.part(workspace, i);
    parts[i] = vectorised([&] {
      return sumRows(examples, products, loss, chunks.begin(i), chunks.end(i), gradient);
    });
  });
  const Out<double> gradient = layout.part(workspace, 0);
  for (size_t i = 1; i < parts.size(); ++i) {
    parts[0].loss += parts[i].loss;
    parts[0].scaleSlope += parts[i].scaleSlope;
    addScaled(gradient, gradient, 1, layout.part(workspace, i));
  }
  return parts[0];
}

LossSums withLoss(const LossSpec& spec, size_t outputs, auto run) {
  if (spec.name == "softmax") return run(SoftmaxLoss{});
  require(outputs == 1, "only softmax has several outputs");
  if (spec.name == "logistic") return run(LogisticLoss{});
  if (spec.name == "hinge") return run(HingeLoss{});
  if (spec.name == "squared") return run(SquaredLoss{spec.scale});
  require(spec.name == "huber", "the loss is a known one");
  return run(HuberLoss{spec.scale, spec.epsilon});
}

}  // namespace

size_t linearWorkspaceSize(Matrix features, size_t outputs) {
  return Layout(features, outputs).size();
}

LossSums linearGradient(Examples examples, LossSpec spec, In<double> model, Out<double> workspace) {
  const Matrix& x = examples.features;
  const size_t outputs = model.size() / (x.columns + 1);
  const Layout layout(x, outputs);
  require(outputs > 0 && model.size() == layout.width, "a row for each feature, and one more");
  require(workspace.size() == layout.size(), "the workspace has linearWorkspaceSize numbers");
  require(examples.labels.size() == x.rows, "one label for each row");
  requireWeights(examples.weights, x.rows);

  const auto sumWith = [&](const auto& products) {
    return withLoss(spec, outputs, [&](const auto& loss) {
      return sumChunks(examples, products, loss, layout, workspace);
    });
  };
  using One = std::integral_constant<size_t, 1>;
  if (x.isSparse() && outputs == 1) return sumWith(SparseProducts<One>{x, model.data(), {}});
  if (x.isSparse()) return sumWith(SparseProducts<size_t>{x, model.data(), outputs});

  const std::vector<double> byOutput = transposed(model, x.columns + 1);
  const LossSums sums = sumWith(DenseProducts{x, byOutput.data()});
  std::ranges::copy(transposed(layout.part(workspace, 0), outputs), workspace.begin());
  return sums;
}

}  // namespace pipefit
