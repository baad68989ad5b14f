// Latent Dirichlet allocation. A corpus has a row of term counts for each document.
#pragma once

#include "kernels/matrix.h"

namespace pipefit::text {

struct Topics {
  // A row for each term, with its weight in each topic.
  Out<double> topicsMatrix;
  // The prior on a document's topics, one value for each.
  Out<double> docConcentration;
  // The prior on a topic's terms.
  double topicConcentration = 0;

  size_t count() const { return docConcentration.size(); }
  size_t terms() const { return topicsMatrix.size() / count(); }

  // The total weight of each topic.
  std::vector<double> totals() const {
    std::vector<double> sums(count());
    for (size_t first = 0; first < topicsMatrix.size(); first += count()) {
      for (size_t t = 0; t < count(); ++t) sums[t] += topicsMatrix[first + t];
    }
    return sums;
  }

  void requireFor(const Matrix& corpus) const {
    require(count() > 0 && topicsMatrix.size() == corpus.columns * count(),
            "expected a weight for each term and topic");
  }

  void fields(auto&& field) {
    field("topicsMatrix", topicsMatrix);
    field("docConcentration", docConcentration);
    field("topicConcentration", topicConcentration);
  }
};

// One step of online variational Bayes: moves the topics a share `rate` of the way to what the
// documents in `batch` suggest, and with `learnsPrior` the document prior too.
void stepTopics(Matrix corpus, In<int32_t> batch, Topics topics, double rate, bool learnsPrior);

// The variational lower bound on the log-likelihood of the corpus.
double boundTopics(Matrix corpus, Topics topics);

// Expectation maximisation keeps the expected number of tokens for each term and topic, in
// `topics`, and for each document and topic, in `mixtures`. This shares each count out at random.
void scatterTopics(Matrix corpus, Topics topics, Out<double> mixtures, uint32_t seed);

// One round of it. Returns the log-likelihood of the corpus before the round.
double refineTopics(Matrix corpus, Topics topics, Out<double> mixtures);

}  // namespace pipefit::text
