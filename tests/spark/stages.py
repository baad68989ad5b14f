"""What Spark itself says of its stages and evaluators."""

import math
import re
from typing import Any

from pipefit_spark.specs import build
from pyspark.ml.wrapper import JavaParams
from values import to_json


def default_params(name: str) -> dict[str, Any]:
    """Each param's default, or None. Seeds are the JVM's, as Python's vary between processes."""
    stage = build({"type": name})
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


def built_params(spec: dict[str, Any]) -> dict[str, Any]:
    """The params of a stage that was built from the spec, as the JVM holds them."""
    stage = build(spec)
    if isinstance(stage, JavaParams):
        stage._transfer_params_to_java()
        stage._paramMap.clear()
        stage._transfer_params_from_java()
    values = {param.name: value for param, value in stage.extractParamMap().items()}
    if "classifier" in spec:
        values["classifier"] = {"type": type(values["classifier"]).__name__}
    return to_json(values)


def metric_names(evaluator: Any) -> list[str]:
    """The names that the evaluator's own help lists: one a line, or else in parentheses."""
    doc = evaluator.metricName.doc
    by_line = re.findall(r"^\s+(\w+) - ", doc, re.MULTILINE)
    return by_line or [name.strip() for name in doc.split("(")[1].split(")")[0].split("|")]
