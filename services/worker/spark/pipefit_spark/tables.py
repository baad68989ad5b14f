"""Reads tables in pipefit's column types, and writes samples of them in its stored form."""

from typing import Any

from pyspark.ml.linalg import VectorUDT
from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as F
from pyspark.sql import types as T

# The only formats that are read, each with its options.
FORMATS: dict[str, dict[str, Any]] = {
    "csv": {"header": True, "inferSchema": True, "escape": '"', "mode": "FAILFAST"},
    "json": {"mode": "FAILFAST"},
    "libsvm": {},
    "orc": {},
    "parquet": {},
}

# Our scalar types have Spark's names.
SCALARS: list[tuple[Any, str]] = [
    (T.IntegralType, "long"),
    (T.FractionalType, "double"),
    (T.BooleanType, "boolean"),
    (T.StringType, "string"),
    (T.DateType, "date"),
    ((T.TimestampType, T.TimestampNTZType), "timestamp"),
]


def column(name: str) -> Column:
    """The column of exactly that name, dots and all."""
    return F.col("`" + name.replace("`", "``") + "`")


def type_name(kind: T.DataType) -> str | None:
    if isinstance(kind, VectorUDT):
        return "vector"
    item = kind.elementType if isinstance(kind, T.ArrayType) else kind
    scalar = next((name for kinds, name in SCALARS if isinstance(item, kinds)), None)
    return scalar if scalar is None or item is kind else f"array<{scalar}>"


def read_table(spark: SparkSession, url: str, format_: str) -> tuple[DataFrame, list[Any]]:
    """The rows and their fields. A column of a type that pipefit lacks is left out."""
    rows = spark.read.options(**FORMATS[format_]).format(format_).load(url)
    columns, fields = [], []
    for field in rows.schema.fields:
        name, kind = field.name, type_name(field.dataType)
        if kind == "vector":
            first = rows.select(column(name)).where(column(name).isNotNull()).first()
            size = len(first[0]) if first else 0
            columns.append(column(name).alias(name, metadata={"ml_attr": {"num_attrs": size}}))
            fields.append({"name": name, "type": kind, "size": size})
        elif kind is not None:
            # Attributes from another pipeline would steer Spark, and be unknown to pipefit.
            columns.append(column(name).cast(kind).alias(name, metadata={}))
            fields.append({"name": name, "type": kind})
    return rows.select(columns), fields


def write_table(rows: DataFrame, url: str) -> None:
    """pipefit stores times without a zone."""

    def stored(field: T.StructField) -> Column:
        kind = type_name(field.dataType) or ""
        if "timestamp" not in kind:
            return column(field.name)
        return column(field.name).cast(kind.replace("timestamp", "timestamp_ntz")).alias(field.name)

    rows.select([stored(field) for field in rows.schema.fields]).write.parquet(url)
