"""Spark's topic models, as if they had a training summary."""

from types import SimpleNamespace
from typing import Any

from pyspark.sql import DataFrame


def topic_attributes(model: Any, corpus: DataFrame) -> SimpleNamespace:
    """What is fitted and what is measured, under pipefit's names. Each is computed on request."""
    return SimpleNamespace(
        vocabSize=model.vocabSize,
        topicsMatrix=model.topicsMatrix,
        docConcentration=model.estimatedDocConcentration,
        topicConcentration=lambda: model._java_obj.getModel().topicConcentration(),
        topics=lambda: [row.asDict() for row in model.describeTopics().collect()],
        logLikelihood=lambda: model.logLikelihood(corpus),
        logPerplexity=lambda: model.logPerplexity(corpus),
        trainingLogLikelihood=lambda: model.trainingLogLikelihood(),
    )
