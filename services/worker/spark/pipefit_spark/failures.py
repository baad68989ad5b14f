"""Spark's exceptions as one readable line."""

import traceback
from collections.abc import Callable
from typing import Any

from pyspark.sql import SparkSession

LONGEST_REASON = 600


def attempt(spark: SparkSession, work: Callable[..., Any], **arguments: Any) -> dict[str, Any]:
    """`{"result"}` or `{"error"}`. The loss of the cluster is raised instead."""
    try:
        return {"result": work(**arguments)}
    except Exception as error:
        if spark.sparkContext._jsc.sc().isStopped():
            raise
        traceback.print_exc()
        return {"error": reason_for(error)}


def reason_for(error: Exception) -> str:
    """The innermost cause. Those around it tell only which task failed, and how often."""
    cause = getattr(error, "java_exception", None) or getattr(error, "_origin", None)
    if cause is None:
        text = str(error) or type(error).__name__
    else:
        while cause.getCause() is not None:
            cause = cause.getCause()
        kind = cause.getClass().getSimpleName()
        message = (cause.getMessage() or "").strip()
        is_worded = message and kind.startswith(("Spark", "IllegalArgument"))
        text = message if is_worded else f"{kind}: {message}"
    return text.strip().splitlines()[0].removeprefix("requirement failed: ")[:LONGEST_REASON]
