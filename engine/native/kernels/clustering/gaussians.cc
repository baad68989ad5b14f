#include "kernels/clustering/gaussians.h"

#include "kernels/elementary.h"
#include "kernels/linalg/multiplier.h"
#include "kernels/parallel.h"

namespace pipefit::clustering {
namespace {

// A smaller share counts as none, as its products would be subnormal, which is slow.
constexpr double kLeastShare = 1e-100;

// `count` rows from `first` on, less the mean.
void centre(const Matrix& x, size_t first, size_t count, const double* mean, double* out) {
  for (size_t r = 0; r < count; ++r) {
    double* __restrict own = out + r * x.columns;
    for (size_t j = 0; x.isSparse() && j < x.columns; ++j) own[j] = -mean[j];
    x.forEachEntry(first + r, [=](size_t j, double value) { own[j] = value - mean[j]; });
  }
}

}  // namespace

void logDensities(Matrix x, In<double> means, In<double> whiteners, In<double> logScales,
                  Out<double> terms) {
  const size_t size = x.columns, components = logScales.size();
  require(components > 0 && means.size() == components * size, "a mean for each component");
  require(whiteners.size() == means.size() * size, "a whitener for each component");
  require(terms.size() == components * x.rows, "a term for each component and row");
  std::vector<Multiplier> whiten;
  for (size_t c = 0; c < components; ++c) {
    whiten.emplace_back(whiteners.subspan(c * size * size, size * size), size, size);
  }
  const size_t stride = whiten[0].stride();
  forEachChunk(Chunks(x.rows), [&](size_t begin, size_t end) {
    std::vector<double> centred(kTileRows * size), white(kTileRows * stride);
    vectorised([&] {
      for (size_t first = begin; first < end; first += kTileRows) {
        const size_t count = std::min(kTileRows, end - first);
        for (size_t c = 0; c < components; ++c) {
          centre(x, first, count, &means[c * size], centred.data());
          whiten[c].multiply(centred.data(), count, white.data());
          double squares[kTileRows] = {};
          for (size_t j = 0; j < size; ++j) {
            for (size_t r = 0; r < kTileRows; ++r) {
              squares[r] += white[r * stride + j] * white[r * stride + j];
            }
          }
          for (size_t r = 0; r < count; ++r) {
            terms[c * x.rows + first + r] = logScales[c] - squares[r] / 2;
          }
        }
      }
    });
  });
}

void shareRows(Out<double> terms, In<double> weights, Out<double> logTotals) {
  const size_t rows = logTotals.size();
  require(rows > 0 && !terms.empty() && terms.size() % rows == 0, "terms for each row");
  requireWeights(weights, rows);
  forEachChunk(Chunks(rows), [&](size_t begin, size_t end) {
    const size_t count = end - begin;
    std::vector<double> tops(&terms[begin], &terms[begin] + count), sums(count);
    const auto forEachTerm = [&](auto visit) {
      for (size_t start = begin; start < terms.size(); start += rows) {
        double* __restrict own = &terms[start];
        for (size_t i = 0; i < count; ++i) visit(i, own[i]);
      }
    };
    vectorised([&] {
      forEachTerm([&](size_t i, double term) { tops[i] = std::max(tops[i], term); });
      forEachTerm([&](size_t i, double& term) { sums[i] += term = exponential(term - tops[i]); });
      for (size_t i = 0; i < count; ++i) {
        logTotals[begin + i] = tops[i] + logarithm(sums[i]);
        sums[i] = weightOf(weights, begin + i) / sums[i];
      }
      forEachTerm([&](size_t i, double& term) { term = term < kLeastShare ? 0 : term * sums[i]; });
    });
  });
}

}  // namespace pipefit::clustering
