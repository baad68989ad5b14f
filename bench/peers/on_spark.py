"""Spark, on a warm JVM and with its input cached. It gets the same JSON specs as pipefit."""

from typing import Any

from pipefit_spark.specs import build
from pyspark.ml import Pipeline, evaluation, feature
from pyspark.sql import DataFrame, SparkSession
from timing import WARM_UP_SHARE, median_seconds
from training import tune

Json = dict[str, Any]
ROW_CALLS = 40


def session(threads: int) -> SparkSession:
    return (
        SparkSession.builder.master(f"local[{threads}]")
        .config("spark.driver.memory", "8g")
        .config("spark.ui.enabled", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .config("spark.log.level", "ERROR")
        .config("spark.sql.shuffle.partitions", str(threads))
        .getOrCreate()
    )


def cached(rows: DataFrame) -> DataFrame:
    rows.cache().count()
    return rows


def load(spark: SparkSession, path: str) -> DataFrame:
    if path.endswith(".libsvm"):
        return spark.read.format("libsvm").load(path)
    rows = spark.read.parquet(path)
    names = [name for name in rows.columns if name.startswith("x")]
    return (
        feature.VectorAssembler(inputCols=names, outputCol="features").transform(rows).drop(*names)
    )


def time_fit(stage: Json, train: DataFrame, test: DataFrame, runs: int) -> Json:
    estimator = build(stage)
    estimator.fit(train.sample(WARM_UP_SHARE, seed=0))
    seconds, model = median_seconds(lambda: estimator.fit(train), runs)
    evaluator = (
        evaluation.RegressionEvaluator(labelCol=stage["labelCol"], metricName="r2")
        if stage["type"] == "LinearRegression"
        else evaluation.BinaryClassificationEvaluator(labelCol=stage["labelCol"])
    )
    return {"seconds": seconds, "quality": evaluator.evaluate(model.transform(test))}


def fit(stage: Json, train: str, test: str, threads: int, runs: int) -> Json:
    spark = session(threads)
    return time_fit(stage, cached(load(spark, train).repartition(threads)), load(spark, test), runs)


def titanic(spark: SparkSession, path: str, request: Json) -> tuple[DataFrame, DataFrame, Json]:
    rows = spark.read.csv(path, header=True, inferSchema=True, escape='"')
    train, test = rows.randomSplit(request["split"]["weights"], request["split"]["seed"])
    stages = {spec.get("id", spec["type"]): build(spec) for spec in request["pipeline"]["stages"]}
    return cached(train), cached(test), stages


def search(path: str, request: Json, threads: int, runs: int) -> Json:
    train, test, stages = titanic(session(threads), path, request)
    evaluator = build(request["evaluator"])
    spec = {**request["tuning"], "parallelism": threads}
    first_only = {key: values[:1] for key, values in spec["grid"].items()}
    tune({**spec, "grid": first_only}, stages, evaluator, train)
    seconds, (model, _) = median_seconds(lambda: tune(spec, stages, evaluator, train), runs)
    return {"seconds": seconds, "quality": evaluator.evaluate(model.transform(test))}


def one_row(path: str, requests: list[Json], threads: int) -> list[Json]:
    spark = session(threads)

    def measure(request: Json) -> Json:
        train, test, stages = titanic(spark, path, request)
        model = Pipeline(stages=list(stages.values())).fit(train)
        row = cached(test.limit(1))

        def predict() -> Any:
            return model.transform(row).select("prediction", "probability").collect()

        median_seconds(predict, ROW_CALLS)
        seconds, _ = median_seconds(predict, ROW_CALLS)
        return {
            "seconds": seconds,
            "quality": build(request["evaluator"]).evaluate(model.transform(test)),
        }

    return [measure(request) for request in requests]
