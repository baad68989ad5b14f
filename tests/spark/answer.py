"""Answers questions with real Spark: `python answer.py QUESTIONS.json REPLIES.json`."""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from expressions import answer_expressions
from files import answer_parquet, answer_query
from patterns import answer_pattern
from pipefit_spark.specs import build
from py4j.protocol import Py4JJavaError
from pyspark.errors.exceptions.captured import CapturedException
from pyspark.ml import Pipeline, PipelineModel
from pyspark.ml.clustering import LDAModel
from pyspark.ml.param import Param
from pyspark.sql import SparkSession
from pyspark.sql.types import StructField
from saved_models import answer_load, answer_save
from stages import built_params, default_params, metric_names
from streaming import updated_centers
from topics import topic_attributes
from training import answer_training, tuner_params
from values import POSITION, data_frame, numbered, to_json

Json = dict[str, Any]


def arities(field: StructField) -> list[int]:
    """The number of categories at each position, or nothing if none is categorical."""

    def arity(kind: str, attribute: Json) -> int:
        if kind == "nominal":
            return len(attribute["vals"]) if "vals" in attribute else attribute.get("num_vals", 0)
        return 2 if kind == "binary" else 0

    metadata = field.metadata.get("ml_attr", {})
    counts = [arity(metadata.get("type", "numeric"), metadata)]
    if "attrs" in metadata:
        counts = [0] * metadata["num_attrs"]
        for kind, attributes in metadata["attrs"].items():
            for attribute in attributes:
                counts[attribute["idx"]] = arity(kind, attribute)
    return counts if any(counts) else []


def feature_names(field: StructField) -> list[str | None]:
    """The name of each position of a vector column."""
    metadata = field.metadata.get("ml_attr", {})
    named = {a["idx"]: a.get("name") for kind in metadata.get("attrs", {}).values() for a in kind}
    return [named.get(i) for i in range(metadata.get("num_attrs", 0))]


def attributes(source: Any, names: list[str]) -> Json:
    found = {name: getattr(source, name) for name in names}
    # A fitted Bucketizer holds what it learnt in params.
    values = {k: source.getOrDefault(v) if isinstance(v, Param) else v for k, v in found.items()}
    return {name: to_json(value() if callable(value) else value) for name, value in values.items()}


def run_case(spark: SparkSession, case: Json) -> Json:
    stages = [build(spec) for spec in case["stages"]]
    model = Pipeline(stages=stages).fit(data_frame(spark, case["table"]))
    rows = numbered(spark, case["scoreOn"])
    if "evaluator" in case:
        evaluator, scored = build(case["evaluator"]), model.transform(rows)
        metrics = {
            name: evaluator.evaluate(scored, {evaluator.metricName: name})
            for name in metric_names(evaluator)
        }
        return {"metrics": to_json(metrics)}

    *earlier, last = model.stages
    if "updates" in case:
        return {"fitted": updated_centers(spark, last, case["updates"])}
    for stage in earlier:
        rows = stage.transform(rows)
    scored = last.transform(rows)
    added = [field for field in scored.schema.fields if field.name not in rows.columns]
    columns = to_json(scored)
    reply = {
        "rows": columns[POSITION],
        "columns": {field.name: columns[field.name] for field in added},
        "arities": {field.name: arities(field) for field in added},
    }
    if case.get("names"):
        reply["names"] = {field.name: feature_names(field) for field in added}
    if isinstance(last, LDAModel):
        last = topic_attributes(
            last, PipelineModel(earlier).transform(data_frame(spark, case["table"]))
        )
        last.summary = last
    if "fitted" in case:
        reply["fitted"] = attributes(last, case["fitted"])
    if "given" in case:
        reply["given"] = attributes(last, case["given"]["attributes"])
    if "summary" in case:
        summary = last.summary() if callable(last.summary) else last.summary
        reply["summary"] = attributes(summary, case["summary"])
    return reply


def answer_case(spark: SparkSession, case: Json) -> Json:
    try:
        return run_case(spark, case)
    except (CapturedException, Py4JJavaError) as error:
        print(f"Spark refused {case['name']!r}: {str(error)[:240]!r}", file=sys.stderr)
        return {"error": type(error).__name__}
    finally:
        spark.catalog.clearCache()


def answer_split(spark: SparkSession, case: Json) -> Json:
    weights = [float(weight) for weight in case["weights"]]
    parts = data_frame(spark, case["table"]).randomSplit(weights, int(case["seed"]))
    return {"parts": [[row["row"] for row in part.collect()] for part in parts]}


ANSWERERS: dict[str, Callable[[SparkSession, Json], Json]] = {
    "build": lambda _, question: built_params(question["spec"]),
    "case": answer_case,
    "expressions": answer_expressions,
    "load": answer_load,
    "params": lambda _, question: default_params(question["type"]),
    "parquet": answer_parquet,
    "pattern": answer_pattern,
    "query": answer_query,
    "save": answer_save,
    "split": answer_split,
    "training": answer_training,
    "tuner": tuner_params,
}


def main(questions: Path, replies: Path) -> None:
    spark = (
        SparkSession.builder.master("local[1]")
        .config("spark.ui.enabled", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .config("spark.log.level", "OFF")
        .config("spark.sql.shuffle.partitions", "1")
        .config("spark.sql.artifact.isolation.enabled", "false")
        .config("spark.sql.ui.explainMode", "simple")
        .config("spark.sql.session.timeZone", "UTC")
        .config("spark.driver.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xss8m")
        .getOrCreate()
    )
    answers = [ANSWERERS[q["ask"]](spark, q) for q in json.loads(questions.read_text())]
    replies.write_text(json.dumps({"spark": spark.version, "replies": answers}))
    spark.stop()


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
