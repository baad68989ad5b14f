#include "kernels/network/gradient.h"

#include "kernels/linalg/product.h"
#include "kernels/linalg/vectors.h"
#include "kernels/linear/losses.h"
#include "kernels/parallel.h"
#include "kernels/simd.h"

namespace pipefit {
namespace {

struct Layer {
  Rows weights;
  // Where the layer's part of the weights, and of the gradient, starts.
  size_t offset;
  // A row for each unit, which the backward pass needs of every layer but the first.
  std::vector<double> transposed;

  size_t inputs() const { return weights.count; }
  size_t units() const { return weights.width; }
  const double* biases() const { return weights[inputs()]; }
};

std::vector<Layer> layersOf(In<int32_t> sizes, In<double> weights) {
  require(sizes.size() >= 2 && std::ranges::min(sizes) > 0, "two sizes or more, all positive");
  std::vector<Layer> layers;
  size_t offset = 0;
  for (size_t i = 1; i < sizes.size(); ++i) {
    const size_t inputs = sizes[i - 1], units = sizes[i];
    require((inputs + 1) * units <= weights.size() - offset, "a weight for each link and unit");
    Layer layer{{weights.data() + offset, inputs, units, units}, offset, {}};
    if (i > 1) layer.transposed = transposed(weights.subspan(offset, inputs * units), inputs);
    layers.push_back(std::move(layer));
    offset += (inputs + 1) * units;
  }
  require(offset == weights.size(), "a weight for each link and unit");
  return layers;
}

// Takes one block of rows at a time forward and back, while all of its values are in cache.
class Pass {
 public:
  Pass(const Examples& examples, const std::vector<Layer>& layers, double* gradient)
      : examples_(examples), layers_(layers), gradient_(gradient), block_(layers.back().units()) {
    for (const Layer& layer : layers) {
      values_.emplace_back(Block::kRows * layer.units());
      slopes_.emplace_back(Block::kRows * layer.units());
    }
  }

  // Adds the rows' gradients, and returns their loss.
  double addRows(size_t begin, size_t end) {
    double loss = 0;
    for (first_ = begin; first_ < end; first_ += Block::kRows) {
      count_ = std::min(Block::kRows, end - first_);
      for (size_t l = 0; l < layers_.size(); ++l) forward(l);
      loss += compare();
      for (size_t l = layers_.size(); l-- > 0;) backward(l);
    }
    return loss;
  }

 private:
  bool readsSparseRows(size_t l) const { return l == 0 && examples_.features.isSparse(); }

  Rows inputOf(size_t l) const {
    const double* first = l == 0 ? examples_.features.denseRow(first_) : values_[l - 1].data();
    return {first, count_, layers_[l].inputs(), layers_[l].inputs()};
  }

  static void addMultiple(double* __restrict out, double factor, const double* row, size_t size) {
    for (size_t k = 0; k < size; ++k) out[k] += factor * row[k];
  }

  void forward(size_t l) {
    const Layer& layer = layers_[l];
    const size_t units = layer.units();
    double* values = values_[l].data();
    std::fill_n(values, count_ * units, 0.0);
    if (!readsSparseRows(l)) addProduct(Strided::of(inputOf(l)), layer.weights, values, set_);
    for (size_t i = 0; i < count_; ++i) {
      if (readsSparseRows(l)) {
        examples_.features.forEachEntry(first_ + i, [&](size_t j, double value) {
          addMultiple(values + i * units, value, layer.weights[j], units);
        });
      }
      addMultiple(values + i * units, 1, layer.biases(), units);
    }
    if (l + 1 == layers_.size()) return;
    for (size_t i = 0, size = count_ * units; i < size; ++i) {
      values[i] = 1 / (1 + exponential(values[i] < -708 ? 708 : -values[i]));
    }
  }

  // Leaves the loss's slopes in the last layer's values, and returns the loss.
  double compare() {
    const size_t classes = block_.outputs;
    for (size_t k = 0; k < classes; ++k) {
      for (size_t i = 0; i < count_; ++i) block_.margins(k)[i] = values_.back()[i * classes + k];
    }
    std::copy_n(examples_.labels.data() + first_, count_, block_.labels);
    SoftmaxLoss{}(block_);
    double loss = 0;
    for (size_t i = 0; i < count_; ++i) {
      const double weight = weightOf(examples_.weights, first_ + i);
      loss += weight * block_.losses[i];
      for (size_t k = 0; k < classes; ++k) {
        slopes_.back()[i * classes + k] = weight * block_.margins(k)[i];
      }
    }
    return loss;
  }

  void backward(size_t l) {
    const Layer& layer = layers_[l];
    const size_t inputs = layer.inputs(), units = layer.units();
    const Rows slopes{slopes_[l].data(), count_, units, units};
    double* gradient = gradient_ + layer.offset;
    pipefit::addRows(slopes, ones_.data(), gradient + inputs * units);
    if (readsSparseRows(l)) {
      for (size_t i = 0; i < count_; ++i) {
        examples_.features.forEachEntry(first_ + i, [&](size_t j, double value) {
          addMultiple(gradient + j * units, value, slopes[i], units);
        });
      }
      return;
    }
    addProduct(Strided::transposeOf(inputOf(l)), slopes, gradient, set_);
    if (l == 0) return;

    double* __restrict earlier = slopes_[l - 1].data();
    const double* values = values_[l - 1].data();
    const size_t size = count_ * inputs;
    std::fill_n(earlier, size, 0.0);
    addProduct(Strided::of(slopes), {layer.transposed.data(), units, inputs, inputs}, earlier,
               set_);
    for (size_t i = 0; i < size; ++i) earlier[i] *= values[i] * (1 - values[i]);
  }

  const Examples& examples_;
  const std::vector<Layer>& layers_;
  double* gradient_;
  Block block_;
  const InstructionSet set_ = activeInstructionSet();
  const std::vector<double> ones_ = std::vector<double>(Block::kRows, 1);
  // For each layer, a row for each of the block's: the units' outputs, and the loss's slopes in
  // the units' sums.
  std::vector<std::vector<double>> values_, slopes_;
  size_t first_ = 0, count_ = 0;
};

struct Sums {
  double loss;
  std::vector<double> gradient;
};

}  // namespace

double networkGradient(Examples examples, In<int32_t> sizes, In<double> weights,
                       Out<double> gradient) {
  const Matrix& x = examples.features;
  const std::vector<Layer> layers = layersOf(sizes, weights);
  require(x.columns == layers[0].inputs(), "an input for each feature");
  require(gradient.size() == weights.size(), "a slope for each weight");
  require(examples.labels.size() == x.rows, "one label for each row");
  requireWeights(examples.weights, x.rows);

  const auto work = [&](size_t begin, size_t end) {
    Sums sums{0, std::vector<double>(weights.size())};
    Pass pass(examples, layers, sums.gradient.data());
    sums.loss = vectorised([&] { return pass.addRows(begin, end); });
    return sums;
  };
  const auto merge = [](Sums& into, const Sums& next) {
    into.loss += next.loss;
    addScaled(into.gradient, into.gradient, 1, next.gradient);
  };
  // Each chunk has a whole gradient of its own, so a large network gets fewer of them.
  constexpr size_t kMostHeld = size_t{1} << 22;
  const Chunks chunks(x.rows, std::clamp<size_t>(kMostHeld / weights.size(), 2, Chunks::kMaxCount));
  const Sums sums = reduceChunks(chunks, work, merge);
  std::ranges::copy(sums.gradient, gradient.begin());
  return sums.loss;
}

}  // namespace pipefit
