"""Models that Spark saves for pipefit to read, and loads once pipefit has written them."""

from typing import Any

from pipefit_spark.specs import build
from py4j.protocol import Py4JJavaError
from pyspark.errors.exceptions.captured import CapturedException
from pyspark.ml import Pipeline, PipelineModel, classification, clustering, pipeline, tuning
from pyspark.sql import SparkSession
from training import tuned_model
from values import POSITION, data_frame, numbered, to_json

Json = dict[str, Any]

# What pyspark uses in place of the JVM's writers once a pipeline has a stage written in Python.
PYTHON_WRITERS = {
    PipelineModel: pipeline.PipelineModelWriter,
    classification.OneVsRestModel: classification.OneVsRestModelWriter,
    tuning.CrossValidatorModel: tuning.CrossValidatorModelWriter,
    tuning.TrainValidationSplitModel: tuning.TrainValidationSplitModelWriter,
}


def plan_cheaply(spark: SparkSession) -> None:
    """These queries are many and tiny, so compiling and replanning them is most of their cost."""
    spark.conf.set("spark.sql.codegen.wholeStage", False)
    spark.conf.set("spark.sql.codegen.factoryMode", "NO_CODEGEN")
    spark.conf.set("spark.sql.adaptive.enabled", False)


def fit(spark: SparkSession, question: Json) -> Any:
    rows = data_frame(spark, question["table"])
    stages = [build(spec) for spec in question["stages"]]
    if "tuning" in question:
        by_type = {type(stage).__name__: stage for stage in stages}
        return tuned_model(question["tuning"], by_type, build(question["evaluator"]), rows)
    if question.get("shape") == "nested":
        stages = [Pipeline(stages=[Pipeline(stages=stages[:1]), *stages[1:-1]]), stages[-1]]
    model = Pipeline(stages=stages).fit(rows)
    return model.stages[-1] if question.get("shape") == "single" else model


def scores(spark: SparkSession, model: Any, table: Json) -> Json:
    columns = to_json(model.transform(numbered(spark, table)))
    # ALS scores by a join, which keeps no order.
    order = sorted(range(len(columns[POSITION])), key=columns[POSITION].__getitem__)
    columns = {name: [values[i] for i in order] for name, values in columns.items()}
    return {"rows": columns.pop(POSITION), "columns": columns}


def answer_save(spark: SparkSession, question: Json) -> Json:
    plan_cheaply(spark)
    try:
        model = fit(spark, question)
        writer = PYTHON_WRITERS[type(model)](model) if question.get("byPython") else model.write()
        spark.conf.set("spark.sql.parquet.compression.codec", question.get("codec", "snappy"))
        writer.save(question["folder"])
        if isinstance(model, clustering.DistributedLDAModel):
            # Its shares differ from run to run.
            return {"topics": to_json(model.topicsMatrix()), "metrics": None}
        metrics = getattr(model, "avgMetrics", None) or getattr(model, "validationMetrics", None)
        return {**scores(spark, model, question["scoreOn"]), "metrics": metrics}
    except (CapturedException, Py4JJavaError) as error:
        return {"error": str(error)[:600]}
    finally:
        spark.catalog.clearCache()


def answer_load(spark: SparkSession, question: Json) -> Json:
    plan_cheaply(spark)
    try:
        return scores(spark, PipelineModel.load(question["folder"]), question["scoreOn"])
    except (CapturedException, Py4JJavaError) as error:
        return {"error": str(error)[:600]}
    finally:
        spark.catalog.clearCache()
