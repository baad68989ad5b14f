"""An evaluator's metrics on scored rows."""

import math
from typing import Any

from py4j.protocol import Py4JJavaError
from pyspark.errors import PySparkException
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from .specs import build
from .tables import column

# `evaluator` is a spec, and `columns` those that it reads. `pairScores` names a recommender's
# prediction column, which is NaN for a user or an item that training never saw.
Measure = dict[str, Any]


def known_pairs(scored: DataFrame, measure: Measure) -> DataFrame:
    name = measure.get("pairScores")
    return scored.where(~F.isnan(column(name))) if name else scored


def main_metric(scored: DataFrame, measure: Measure) -> str:
    return spelt(build(measure["evaluator"]).evaluate(known_pairs(scored, measure)))


def all_metrics(scored: DataFrame, measure: Measure, names: list[str]) -> dict[str, str]:
    """Any but the main one is NaN where the rows cannot give it, as logLoss with no probability."""
    evaluator = build(measure["evaluator"])
    # Each metric is a pass over the rows, which are scored only once.
    kept = scored.select([column(name) for name in measure["columns"]]).cache()
    rows = known_pairs(kept, measure)

    def metric(name: str) -> float:
        try:
            return evaluator.evaluate(rows, {evaluator.metricName: name})
        except (Py4JJavaError, PySparkException):
            if name == evaluator.getMetricName():
                raise
            return math.nan

    metrics = {name: spelt(metric(name)) for name in names}
    unknown = 0 if rows is kept else kept.count() - rows.count()
    kept.unpersist()
    return {**metrics, "coldStartRows": str(unknown)} if unknown else metrics


def spelt(value: float) -> str:
    """As text that JavaScript's Number reads, since JSON has no NaN and no infinity."""
    return repr(float(value)).replace("nan", "NaN").replace("inf", "Infinity")
