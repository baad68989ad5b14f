"""Values between pipefit's JSON and Spark."""

import datetime
import decimal
import math
from typing import Any

import numpy
from pyspark.ml.linalg import Matrix, Vector, Vectors, VectorUDT
from pyspark.ml.stat import MultivariateGaussian
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import types as T

SCALARS: dict[str, tuple[T.DataType, Any]] = {
    "double": (T.DoubleType(), float),
    "long": (T.LongType(), int),
    "boolean": (T.BooleanType(), bool),
    "string": (T.StringType(), str),
    "date": (T.DateType(), datetime.date.fromisoformat),
    "timestamp": (T.TimestampType(), datetime.datetime.fromisoformat),
}
WIDEST_ARRAY = 1024
POSITION = "__position"


def spark_type(name: str) -> T.DataType:
    if name == "vector":
        return VectorUDT()
    if name.startswith("array<"):
        return T.ArrayType(spark_type(name[6:-1]))
    return SCALARS[name][0]


def from_json(type_name: str, value: Any) -> Any:
    if value is None:
        return None
    if type_name == "vector" and isinstance(value, dict):
        return Vectors.sparse(value["size"], value["indices"], [float(x) for x in value["values"]])
    if type_name == "vector":
        return Vectors.dense([float(x) for x in value])
    if type_name.startswith("array<"):
        return [from_json(type_name[6:-1], item) for item in value]
    return SCALARS[type_name][1](value)


def data_frame(spark: SparkSession, table: dict[str, Any]) -> DataFrame:
    """The table on one partition, in its own order. A vector column declares its size."""
    fields = table["fields"]
    schema = T.StructType()
    for field in fields:
        metadata = {"ml_attr": {"num_attrs": field["size"]}} if "size" in field else None
        schema.add(field["name"], spark_type(field["type"]), metadata=metadata)
    rows = [[from_json(f["type"], row.get(f["name"])) for f in fields] for row in table["rows"]]
    return spark.createDataFrame(spark.sparkContext.parallelize(rows, 1), schema).cache()


def numbered(spark: SparkSession, table: dict[str, Any]) -> DataFrame:
    fields = [*table["fields"], {"name": POSITION, "type": "long"}]
    rows = [{**row, POSITION: i} for i, row in enumerate(table["rows"])]
    return data_frame(spark, {"fields": fields, "rows": rows})


def to_json(value: Any) -> Any:
    """A value as pipefit's replies write it. A DataFrame becomes a list for each column."""
    if isinstance(value, DataFrame):
        rows = value.collect()
        return {name: [to_json(row[i]) for row in rows] for i, name in enumerate(value.columns)}
    if isinstance(value, Vector) and len(value) > WIDEST_ARRAY:
        dense = value.toArray()
        indices = numpy.flatnonzero(dense)
        return {"size": len(dense), "indices": to_json(indices), "values": to_json(dense[indices])}
    if isinstance(value, Vector | Matrix):
        return to_json(value.toArray())
    if isinstance(value, MultivariateGaussian):
        return to_json({"mean": value.mean, "cov": value.cov})
    if isinstance(value, numpy.ndarray | numpy.generic):
        return to_json(value.tolist())
    if isinstance(value, list | tuple):
        return [to_json(item) for item in value]
    if isinstance(value, dict):
        return {str(key): to_json(item) for key, item in value.items()}
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else ("Infinity" if value > 0 else "-Infinity")
    if isinstance(value, int) and abs(value) >= 2**53:
        return str(value)
    if isinstance(value, decimal.Decimal):
        return float(value)
    if isinstance(value, datetime.date):
        return value.isoformat()
    return value
