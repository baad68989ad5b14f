"""Spark's stages and evaluators from pipefit's JSON specs."""

import math
import re
from typing import Any

from pyspark.ml import (
    classification,
    clustering,
    evaluation,
    feature,
    fpm,
    recommendation,
    regression,
)
from pyspark.ml.linalg import Matrices
from pyspark.ml.param import Param, TypeConverters
from values import to_json

MODULES = (feature, classification, regression, clustering, recommendation, fpm, evaluation)


def spark_class(name: str) -> Any:
    return next(getattr(module, name) for module in MODULES if hasattr(module, name))


def param_value(param: Param, value: Any) -> Any:
    """Undoes the spellings that JSON needs: matrices as rows, and NaN and big seeds as text."""
    if param.name == "classifier":
        return build(value)
    converter = param.typeConverter
    if converter is TypeConverters.toMatrix:
        by_column = [float(row[j]) for j in range(len(value[0])) for row in value]
        return Matrices.dense(len(value), len(value[0]), by_column)
    if converter in (TypeConverters.toVector, TypeConverters.toListFloat):
        return [float(item) for item in value]
    if converter is TypeConverters.toListListFloat:
        return [[float(item) for item in row] for row in value]
    if converter is TypeConverters.toFloat:
        return float(value)
    return int(value) if converter is TypeConverters.toInt else value


def build(spec: dict[str, Any]) -> Any:
    kind = spark_class(spec["type"])
    params = {name: value for name, value in spec.items() if name not in ("type", "id")}
    # Some constructors leave out params that their stage has.
    return kind()._set(**{name: param_value(getattr(kind, name), v) for name, v in params.items()})


def default_params(name: str) -> dict[str, Any]:
    """Each param's default, or None. Seeds are the JVM's, as Python's vary between processes."""
    stage = spark_class(name)()
    defaults: dict[str, Any] = {}
    for param in stage.params:
        value = stage.getOrDefault(param) if stage.hasDefault(param) else None
        if param.name == "seed":
            value = stage._java_obj.getSeed()
        if isinstance(value, str) and value.startswith(stage.uid):
            value = None
        is_nan = isinstance(value, float) and math.isnan(value)
        defaults[param.name] = "NaN" if is_nan else to_json(value)
    return defaults


def metric_names(evaluator: Any) -> list[str]:
    """The names that the evaluator's own help lists: one a line, or else in parentheses."""
    doc = evaluator.metricName.doc
    by_line = re.findall(r"^\s+(\w+) - ", doc, re.MULTILINE)
    return by_line or [name.strip() for name in doc.split("(")[1].split(")")[0].split("|")]
