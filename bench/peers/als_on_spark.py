"""Spark's ALS, on a warm JVM and with its input cached."""

from on_spark import Json, cached, session
from pipefit_spark.specs import build
from pyspark.ml.evaluation import RegressionEvaluator
from timing import WARM_UP_SHARE, median_seconds


def fit(stage: Json, train: str, test: str, threads: int, runs: int) -> Json:
    spark = session(threads)
    rows = cached(spark.read.parquet(train).repartition(threads))
    estimator = build(stage)
    estimator.fit(rows.sample(WARM_UP_SHARE, seed=0))
    seconds, model = median_seconds(lambda: estimator.fit(rows), runs)
    evaluator = RegressionEvaluator(labelCol="rating", metricName="r2")
    quality = evaluator.evaluate(model.transform(spark.read.parquet(test)))
    return {"seconds": seconds, "quality": quality}
