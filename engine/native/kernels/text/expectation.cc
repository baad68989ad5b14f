// Topics of the greatest posterior probability, by expectation maximisation
// (Asuncion and others, 2009).
#include "kernels/draws.h"
#include "kernels/elementary.h"
#include "kernels/linalg/dense.h"
#include "kernels/parallel.h"
#include "kernels/simd.h"
#include "kernels/text/topics.h"

namespace pipefit::text {
namespace {

// Each chunk has a matrix of its own, so a large one allows few chunks.
constexpr size_t kMostPartialValues = size_t{1} << 24;
constexpr size_t kMostChunks = 16;

struct Partial {
  std::vector<double> termCounts;
  double logLikelihood = 0;
};

// Shares each count out among the topics, and replaces both sets of counts with the shares' sums.
// weigh(row, term, mixture, out) gives the proportions; `mixture` is the document's, smoothed.
template <class Weigh>
double shareOut(const Matrix& corpus, const Topics& topics, Out<double> mixtures, Weigh weigh) {
  const size_t k = topics.count();
  require(mixtures.size() == corpus.rows * k, "expected a count for each document and topic");
  const size_t width = topics.topicsMatrix.size();
  const auto work = [&](size_t begin, size_t end) {
    Partial part{std::vector<double>(width)};
    std::vector<double> mixture(k), shares(k);
    const std::vector<double> ones(k, 1);
    vectorised([&] {
      for (size_t row = begin; row < end; ++row) {
        double* own = &mixtures[row * k];
        for (size_t t = 0; t < k; ++t) mixture[t] = own[t] + (topics.docConcentration[t] - 1);
        const double total = dotOf(mixture.data(), ones.data(), k);
        for (double& share : mixture) share /= total;
        std::fill_n(own, k, 0);
        corpus.forEachEntry(row, [&](size_t term, double count) {
          if (count == 0) return;
          weigh(row, term, mixture.data(), shares.data());
          const double chance = dotOf(shares.data(), ones.data(), k);
          part.logLikelihood += count * logarithm(chance);
          const double factor = count / chance;
          for (size_t t = 0; t < k; ++t) own[t] += factor * shares[t];
          for (size_t t = 0; t < k; ++t) part.termCounts[term * k + t] += factor * shares[t];
        });
      }
    });
    return part;
  };
  const auto merge = [&](Partial& sum, const Partial& next) {
    for (size_t i = 0; i < width; ++i) sum.termCounts[i] += next.termCounts[i];
    sum.logLikelihood += next.logLikelihood;
  };
  const size_t chunks = std::clamp<size_t>(kMostPartialValues / (width + 1), 2, kMostChunks);
  const Partial whole = reduceChunks(Chunks(corpus.rows, chunks), work, merge);
  std::ranges::copy(whole.termCounts, topics.topicsMatrix.begin());
  return whole.logLikelihood;
}

}  // namespace

void scatterTopics(Matrix corpus, Topics topics, Out<double> mixtures, uint32_t seed) {
  topics.requireFor(corpus);
  const Draws draws(seed);
  shareOut(corpus, topics, mixtures, [&](size_t row, size_t term, const double*, double* out) {
    const Draws own = draws.branch(row * corpus.columns + term);
    for (size_t t = 0; t < topics.count(); ++t) out[t] = 1 - own.uniform(t);
  });
}

double refineTopics(Matrix corpus, Topics topics, Out<double> mixtures) {
  topics.requireFor(corpus);
  const size_t k = topics.count();
  const double smoothing = topics.topicConcentration - 1;
  std::vector<double> scales = topics.totals();
  for (double& scale : scales)
    scale = 1 / (scale + smoothing * static_cast<double>(topics.terms()));
  return shareOut(corpus, topics, mixtures,
                  [&](size_t, size_t term, const double* mixture, double* out) {
                    const double* counts = &topics.topicsMatrix[term * k];
                    for (size_t t = 0; t < k; ++t) {
                      out[t] = (counts[t] + smoothing) * scales[t] * mixture[t];
                    }
                  });
}

}  // namespace pipefit::text
