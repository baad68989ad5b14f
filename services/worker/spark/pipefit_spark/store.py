"""Moves files between the driver's machine and a place that the executors can reach."""

import uuid
from pathlib import Path
from typing import Any

from pyspark.sql import SparkSession


class Store:
    """A folder of one run's own under `shared`. With no `shared`, files stay where they are."""

    def __init__(self, spark: SparkSession, shared: str | None) -> None:
        self._path: Any = spark._jvm.org.apache.hadoop.fs.Path
        self._root: Any = self._path(shared, f"pipefit-{uuid.uuid4()}") if shared else None
        if self._root is None:
            return
        self._files = self._root.getFileSystem(spark._jsc.hadoopConfiguration())
        self._root = self._files.makeQualified(self._root)
        self._files.mkdirs(self._root)
        # The JVM does this as it ends, after a cancel too.
        self._files.deleteOnExit(self._root)

    def address(self, local: Path) -> str:
        """Where the cluster has its counterpart of a local file or folder."""
        if self._root is None:
            return f"file://{local}"
        return self._path(self._root, local.name).toString()

    def send(self, local: Path) -> str:
        if self._root is not None:
            self._files.copyFromLocalFile(self._local(local), self._path(self.address(local)))
        return self.address(local)

    def fetch(self, local: Path) -> None:
        if self._root is not None:
            self._files.copyToLocalFile(self._path(self.address(local)), self._local(local))

    def _local(self, local: Path) -> Any:
        return self._path(f"file://{local}")
