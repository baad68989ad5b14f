"""A whole training request, with its split and its tuning, as pyspark runs it."""

import itertools
from typing import Any

from pipefit_spark.specs import build, param_value
from pyspark.ml import Pipeline, tuning
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import types as T
from stages import metric_names
from values import data_frame, spark_type, to_json

Json = dict[str, Any]
# A request gives these as its pipeline, grid and evaluator.
NOT_TUNER_PARAMS = {"estimator", "estimatorParamMaps", "evaluator"}


def read_source(spark: SparkSession, source: Json) -> DataFrame:
    """Rows given in place, or a file read under the given types, with any SQL applied."""
    if "rows" in source:
        return data_frame(spark, source)
    schema = T.StructType(
        [T.StructField(f["name"], spark_type(f["type"])) for f in source["fields"]]
    )
    reader, path = spark.read.schema(schema), source["path"]
    rows = (
        reader.json(path) if path.endswith(".json") else reader.csv(path, header=True, escape='"')
    )
    if "sql" not in source:
        return rows.coalesce(1)
    rows.createOrReplaceTempView(source["name"])
    return spark.sql(source["sql"]).coalesce(1)


def param_maps(grid: Json, stages: Json) -> list[dict[Any, Any]]:
    params = [stages[id_].getParam(name) for id_, name in (key.rsplit(".", 1) for key in grid)]
    return [
        {param: param_value(param, value) for param, value in zip(params, values, strict=True)}
        for values in itertools.product(*grid.values())
    ]


def tuned_model(spec: Json, stages: Json, evaluator: Any, rows: DataFrame) -> Any:
    own = {name: value for name, value in spec.items() if name not in ("type", "grid")}
    return getattr(tuning, spec["type"])(
        estimator=Pipeline(stages=list(stages.values())),
        estimatorParamMaps=param_maps(spec.get("grid", {}), stages),
        evaluator=evaluator,
        **own,
    ).fit(rows)


def tune(spec: Json, stages: Json, evaluator: Any, rows: DataFrame) -> tuple[Any, Json]:
    tuned = tuned_model(spec, stages, evaluator, rows)
    metrics = getattr(tuned, "avgMetrics", None) or tuned.validationMetrics
    spreads = getattr(tuned, "stdMetrics", [None] * len(metrics))
    results = [{"metric": m, "std": s} for m, s in zip(metrics, spreads, strict=True)]
    return tuned.bestModel, {"results": results}


def answer_training(spark: SparkSession, request: Json) -> Json:
    rows = read_source(spark, request["source"])
    parts = [rows]
    if "split" in request:
        parts = rows.randomSplit(request["split"]["weights"], request["split"]["seed"])
    train = parts[0].cache()
    specs = request["pipeline"]["stages"]
    stages = {spec.get("id", spec["type"]): build(spec) for spec in specs}
    assert len(stages) == len(specs), "give stages of the same type an id each"
    evaluator = build(request["evaluator"])

    reply: Json = {}
    if "tuning" in request:
        model, reply["tuning"] = tune(request["tuning"], stages, evaluator, train)
    else:
        model = Pipeline(stages=list(stages.values())).fit(train)
    reply["metrics"] = {
        which: {
            name: evaluator.evaluate(model.transform(part), {evaluator.metricName: name})
            for name in metric_names(evaluator)
        }
        for which, part in zip(("train", "test"), parts, strict=False)
    }
    if "predict" in request:
        scored = model.transform(parts[-1])
        wanted = [name for name in ("prediction", "probability") if name in scored.columns]
        sample = scored.limit(request["predict"]).collect()
        reply["rows"] = [{name: row[name] for name in rows.columns} for row in sample]
        reply["predictions"] = [{name: row[name] for name in wanted} for row in sample]
    spark.catalog.clearCache()
    return to_json(reply)


def tuner_params(spark: SparkSession, question: Json) -> Json:
    """Each param's default. The seed is the JVM's, as Python's varies between processes."""
    tuner = getattr(tuning, question["type"])()
    own = [param for param in tuner.params if param.name not in NOT_TUNER_PARAMS]
    in_jvm = getattr(spark._jvm, f"org.apache.spark.ml.tuning.{question['type']}")()
    return {param.name: tuner.getOrDefault(param) for param in own} | {"seed": in_jvm.getSeed()}
