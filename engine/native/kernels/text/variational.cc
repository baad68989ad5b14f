// Variational inference of topics, after Hoffman, Blei and Bach (2010).
#include <cmath>
#include <numeric>

#include "kernels/linalg/dense.h"
#include "kernels/parallel.h"
#include "kernels/simd.h"
#include "kernels/text/gamma.h"
#include "kernels/text/topics.h"

namespace pipefit::text {
namespace {

// lda/inference.ts scores a row by the same three.
constexpr double kSettled = 1e-3;
constexpr int kMostRounds = 10000;
constexpr double kLeastNorm = 1e-100;

// A document is much work, so tasks are smaller than Chunks would make them.
constexpr size_t kDocumentsPerTask = 64;
constexpr size_t kDocumentsAtOnce = 64 * kDocumentsPerTask;

double sumOf(In<double> values) { return std::accumulate(values.begin(), values.end(), 0.0); }

// out = exp(E[ln θ]), where θ is Dirichlet with those parameters.
void expectMixture(In<double> parameters, double* out) {
  const double whole = digamma(sumOf(parameters));
  for (size_t t = 0; t < parameters.size(); ++t)
    out[t] = exponential(digamma(parameters[t]) - whole);
}

// E[ln p(θ | prior) − ln q(θ | posterior)], of one component without the normalising terms.
double divergenceTerm(double prior, double posterior, double digammaOfSum) {
  return (prior - posterior) * (digamma(posterior) - digammaOfSum) + logGamma(posterior) -
         logGamma(prior);
}

// exp(E[ln β]) for each term and topic.
std::vector<double> expectTerms(const Topics& topics) {
  const size_t k = topics.count();
  std::vector<double> wholes = topics.totals();
  for (double& whole : wholes) whole = digamma(whole);
  std::vector<double> expected(topics.topicsMatrix.size());
  forEachChunk(Chunks(topics.terms()), [&](size_t begin, size_t end) {
    vectorised([&] {
      for (size_t i = begin * k; i < end * k; ++i) expected[i] = digamma(topics.topicsMatrix[i]);
      for (size_t term = begin; term < end; ++term) {
        for (size_t t = 0; t < k; ++t) expected[term * k + t] -= wholes[t];
      }
      for (size_t i = begin * k; i < end * k; ++i) expected[i] = exponential(expected[i]);
    });
  });
  return expected;
}

// The posterior of one document's topics, with the topics held fixed.
struct Document {
  std::vector<double> gamma, mixture, pull, counts, norms, factors, weights;

  // Returns false for a document with no terms.
  bool infer(const Matrix& corpus, size_t row, In<double> expected, In<double> prior) {
    const size_t k = prior.size();
    counts.clear();
    weights.clear();
    corpus.forEachEntry(row, [&](size_t term, double count) {
      if (count == 0) return;
      counts.push_back(count);
      weights.insert(weights.end(), &expected[term * k], &expected[term * k] + k);
    });
    if (counts.empty()) return false;
    gamma.assign(k, 1);
    mixture.resize(k);
    pull.resize(k);
    norms.resize(counts.size());
    factors.resize(counts.size());
    vectorised([&] { settle(prior); });
    return true;
  }

  void settle(In<double> prior) {
    const size_t k = prior.size();
    const Rows terms{weights.data(), counts.size(), k, k};
    double change = INFINITY;
    for (int round = 0;; ++round) {
      expectMixture(gamma, mixture.data());
      dotRows(terms, mixture.data(), norms.data());
      if (!(change > kSettled) || round == kMostRounds) return;
      for (size_t i = 0; i < counts.size(); ++i) factors[i] = counts[i] / (norms[i] + kLeastNorm);
      std::ranges::fill(pull, 0);
      addRows(terms, factors.data(), pull.data());
      change = 0;
      for (size_t t = 0; t < k; ++t) {
        const double next = mixture[t] * pull[t] + prior[t];
        change += std::abs(next - gamma[t]);
        gamma[t] = next;
      }
      change /= static_cast<double>(k);
    }
  }

  double bound(In<double> prior) const {
    double sum = logGamma(sumOf(prior)) - logGamma(sumOf(gamma));
    for (size_t i = 0; i < counts.size(); ++i) sum += counts[i] * logarithm(norms[i]);
    const double whole = digamma(sumOf(gamma));
    for (size_t t = 0; t < prior.size(); ++t) sum += divergenceTerm(prior[t], gamma[t], whole);
    return sum;
  }
};

// Calls use(i, document) for each i below `count` whose row, rowOf(i), has any term.
template <class RowOf, class Use>
void inferEach(const Matrix& corpus, In<double> expected, In<double> prior, size_t count,
               RowOf rowOf, Use use) {
  forEachGroup(count, kDocumentsPerTask, [&](size_t begin, size_t end) {
    Document document;
    for (size_t i = begin; i < end; ++i) {
      if (document.infer(corpus, rowOf(i), expected, prior)) use(i, document);
    }
  });
}

// A Newton step on the Dirichlet likelihood, whose Hessian is a diagonal plus a constant. It is not
// taken if it would leave a value that is not positive.
void stepPrior(Out<double> prior, In<double> meanLogs, double rate) {
  const double total = sumOf(prior);
  std::vector<double> slopes(prior.size()), curves(prior.size()), next(prior.size());
  double pulls = 0;
  double inverses = 1 / trigamma(total);
  for (size_t t = 0; t < prior.size(); ++t) {
    slopes[t] = meanLogs[t] - digamma(prior[t]) + digamma(total);
    curves[t] = -trigamma(prior[t]);
    pulls += slopes[t] / curves[t];
    inverses += 1 / curves[t];
  }
  for (size_t t = 0; t < prior.size(); ++t) {
    next[t] = prior[t] - rate * (slopes[t] - pulls / inverses) / curves[t];
  }
  if (std::ranges::all_of(next, [](double value) { return value > 0 && value < INFINITY; })) {
    std::ranges::copy(next, prior.begin());
  }
}

}  // namespace

void stepTopics(Matrix corpus, In<int32_t> batch, Topics topics, double rate, bool learnsPrior) {
  topics.requireFor(corpus);
  const auto isRow = [&](int32_t row) { return static_cast<size_t>(row) < corpus.rows; };
  require(!batch.empty() && std::ranges::all_of(batch, isRow), "expected rows of the corpus");
  const size_t k = topics.count();
  const std::vector<double> expected = expectTerms(topics);
  const double scale = rate * static_cast<double>(corpus.rows) / static_cast<double>(batch.size());
  for (double& weight : topics.topicsMatrix) weight += rate * (topics.topicConcentration - weight);

  // Threads do the many rounds of inference. One then adds up the results, in the batch's order.
  std::vector<double> mixtures(std::min(batch.size(), kDocumentsAtOnce) * k), logs(mixtures.size());
  std::vector<double> meanLogs(k);
  double documents = 0;
  for (size_t first = 0; first < batch.size(); first += kDocumentsAtOnce) {
    const In<int32_t> rows = batch.subspan(first, std::min(kDocumentsAtOnce, batch.size() - first));
    std::vector<uint8_t> hasTerms(rows.size());
    const auto keep = [&](size_t i, const Document& document) {
      hasTerms[i] = 1;
      std::ranges::copy(document.mixture, &mixtures[i * k]);
      const double whole = digamma(sumOf(document.gamma));
      for (size_t t = 0; t < k; ++t) logs[i * k + t] = digamma(document.gamma[t]) - whole;
    };
    const auto rowOf = [&](size_t i) { return rows[i]; };
    inferEach(corpus, expected, topics.docConcentration, rows.size(), rowOf, keep);
    for (size_t i = 0; i < rows.size(); ++i) {
      if (!hasTerms[i]) continue;
      ++documents;
      const double* mixture = &mixtures[i * k];
      for (size_t t = 0; t < k; ++t) meanLogs[t] += logs[i * k + t];
      corpus.forEachEntry(rows[i], [&](size_t term, double count) {
        const double* weights = &expected[term * k];
        const double factor = scale * count / (dotOf(weights, mixture, k) + kLeastNorm);
        for (size_t t = 0; t < k; ++t) {
          topics.topicsMatrix[term * k + t] += factor * mixture[t] * weights[t];
        }
      });
    }
  }
  if (!learnsPrior || documents == 0) return;
  for (double& mean : meanLogs) mean /= documents;
  stepPrior(topics.docConcentration, meanLogs, rate);
}

double boundTopics(Matrix corpus, Topics topics) {
  topics.requireFor(corpus);
  const In<double> prior = topics.docConcentration;
  std::vector<double> bounds(corpus.rows);
  inferEach(corpus, expectTerms(topics), prior, corpus.rows, std::identity{},
            [&](size_t row, const Document& document) { bounds[row] = document.bound(prior); });

  const size_t k = topics.count();
  const double eta = topics.topicConcentration;
  double bound = sumOf(bounds);
  std::vector<double> wholes = topics.totals();
  for (double& whole : wholes) {
    bound += logGamma(eta * static_cast<double>(topics.terms())) - logGamma(whole);
    whole = digamma(whole);
  }
  for (size_t term = 0; term < topics.terms(); ++term) {
    for (size_t t = 0; t < k; ++t) {
      bound += divergenceTerm(eta, topics.topicsMatrix[term * k + t], wholes[t]);
    }
  }
  return bound;
}

}  // namespace pipefit::text
