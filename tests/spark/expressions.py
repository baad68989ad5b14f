"""What Spark makes of SQL expressions: each one's type, and its value or error for each row."""

import re
from typing import Any
from unittest.mock import patch

from py4j.protocol import Py4JJavaError, get_return_value
from pyspark.sql import DataFrame, SparkSession
from values import data_frame

Json = dict[str, Any]


def failure(error: Py4JJavaError) -> Json:
    message = error.java_exception.toString()
    condition = re.search(r"\[([A-Z_]{4,})", message)
    return {"error": condition.group(1) if condition else message.split(":")[0]}


def answer_expressions(spark: SparkSession, question: Json) -> Json:
    """Values come as Spark casts them to text. Local relations are evaluated without a job."""
    session = spark._jsparkSession
    source = data_frame(spark, question["table"])._jdf
    rows = source.collectAsList()
    parts = [rows, *(rows.subList(i, i + 1) for i in range(rows.size()))]
    for i, part in enumerate(parts):
        local = DataFrame(session.createDataFrame(part, source.schema()), spark)
        local.createOrReplaceTempView(f"part{i}")

    def values(expression: str, part: int) -> list[Any]:
        found = session.sql(f"SELECT CAST(({expression}) AS STRING) FROM part{part}")
        return [row.get(0) for row in found.collect()]

    def value(expression: str, part: int) -> Any:
        try:
            return values(expression, part)[0]
        except Py4JJavaError as error:
            return failure(error)

    def answer(expression: str) -> Json:
        try:
            kind = session.sql(f"SELECT {expression} FROM part0").schema().head().dataType()
        except Py4JJavaError as error:
            return failure(error)
        try:
            found = values(expression, 0)
        except Py4JJavaError:
            found = [value(expression, part) for part in range(1, len(parts))]
        return {"type": kind.simpleString(), "values": found}

    # pyspark takes dozens of calls to translate each error, and logs its whole stack.
    with patch("py4j.java_gateway.get_return_value", get_return_value):
        return {expression: answer(expression) for expression in question["expressions"]}
