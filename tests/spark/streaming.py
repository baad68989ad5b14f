"""Spark's streaming k-means, which only its older API has."""

from typing import Any

from pyspark.mllib.clustering import StreamingKMeansModel
from pyspark.sql import SparkSession
from values import to_json

Json = dict[str, Any]


def updated_centers(spark: SparkSession, fitted: Any, updates: list[Json]) -> Json:
    """The centres of an unweighted KMeansModel after each batch in turn."""
    sizes = [float(size) for size in fitted.summary.clusterSizes]
    model = StreamingKMeansModel(fitted.clusterCenters(), sizes)
    for update in updates:
        rows = [[float(x) for x in row["features"]] for row in update["table"]["rows"]]
        batch = spark.sparkContext.parallelize(rows, 1)
        model.update(batch, update["decayFactor"], update["timeUnit"])
    return to_json({"clusterCenters": model.clusterCenters, "clusterWeights": model.clusterWeights})
