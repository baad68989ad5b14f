"""What the regular expressions of Spark's JVM make of texts."""

from typing import Any

from py4j.protocol import Py4JJavaError
from pyspark.errors.exceptions.captured import CapturedException
from pyspark.sql import SparkSession

Json = dict[str, Any]


def answer_pattern(spark: SparkSession, question: Json) -> Json:
    """For each text: its replacement, whether it matches whole, and the lengths of its pieces."""
    jvm: Any = spark._jvm

    def results(pattern: Any, text: str) -> list[Any]:
        splits = [pattern.split(text, limit) for limit in (0, -1, 2)]
        return [
            pattern.matcher(text).replaceAll(question["replacement"]),
            pattern.matcher(text).matches(),
            *([len(piece.encode("utf-16-le")) // 2 for piece in pieces] for pieces in splits),
        ]

    try:
        pattern = jvm.java.util.regex.Pattern.compile(question["name"])
        return {"results": [results(pattern, text) for text in question["texts"]]}
    except (CapturedException, Py4JJavaError) as error:
        return {"error": type(error).__name__}
