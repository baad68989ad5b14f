"""The PySpark side of a training on the Spark backend."""
