"""The steps of a training, which the worker asks for one by one. commands.ts has their types."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from pyspark.ml import PipelineModel
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F

from .failures import attempt
from .folds import Fold, fit_stage
from .metrics import Measure, all_metrics, main_metric
from .samples import Sample
from .specs import Spec
from .store import Store
from .tables import column, read_table, write_table


class Training:
    """Its rows are in up to two parts, `train` and `test`."""

    def __init__(self, spark: SparkSession, folder: Path) -> None:
        self._spark = spark
        self._folder = folder
        self._store = Store(spark, None)
        self._parts: dict[str, DataFrame] = {}
        self._samples: dict[str, Sample] = {}
        self._fitted: list[Any] = []
        self._fold: Fold | None = None

    def commands(self) -> dict[str, Callable[..., Any]]:
        return {
            "share": self.share,
            "read": self.read,
            "split": self.split,
            "sample": self.sample,
            "narrow": self.narrow,
            "fit": self.fit,
            "countClasses": self.count_classes,
            "openFold": self.open_fold,
            "score": self.score,
            "measure": self.measure,
            "save": self.save,
        }

    def share(self, url: str | None) -> None:
        self._store = Store(self._spark, url)

    def read(self, part: str, format: str, url: str = "", file: str = "") -> list[Any]:
        address = url or self._store.send(self._folder / file)
        self._parts[part], fields = read_table(self._spark, address, format)
        return fields

    def split(self, weights: list[float], seed: int | str) -> None:
        parts = self._parts["train"].randomSplit([float(weight) for weight in weights], int(seed))
        self._parts = dict(zip(("train", "test"), parts, strict=True))

    def sample(self, part: str, columns: list[str], most: int, folder: str) -> dict[str, int]:
        """Also caches the part's `columns`, so that each later pass meets the same rows."""
        rows = self._parts[part] = self._parts[part].select([column(c) for c in columns]).cache()
        sample = self._samples[part] = Sample(rows, most)
        write_table(sample.rows(), self._store.address(self._folder / folder))
        self._store.fetch(self._folder / folder)
        return {"total": sample.total, "sampled": sample.count}

    def narrow(self, columns: list[str], without: list[int]) -> None:
        """Keeps the columns that are read, and drops training rows by their sample position."""
        if without:
            self._parts["train"] = self._samples["train"].all_but(without)
        kept = [column(name) for name in columns]
        self._parts = {part: rows.select(kept) for part, rows in self._parts.items()}

    def fit(self, position: int, stage: Spec) -> None:
        """Replaces the stage at `position`, and forgets those after it."""
        self._close_fold()
        del self._fitted[position:]
        self._fitted.append(fit_stage(stage, self._scored("train")))

    def count_classes(self, label: str) -> int:
        rows = self._scored("train")
        attribute = rows.schema[label].metadata.get("ml_attr", {})
        declared = len(attribute.get("vals", [])) or attribute.get("num_vals")
        return declared or int(rows.agg(F.max(column(label))).collect()[0][0] or 0) + 1

    def open_fold(self, tuner: Spec, fold: int) -> None:
        self._close_fold()
        self._fold = Fold(self._parts["train"], tuner, fold)

    def score(self, trials: list[dict[str, Any]]) -> list[dict[str, Any]]:
        """Runs the trials side by side on the open fold. One that fails stops no other."""

        def metric(stages: list[Spec], measure: Measure) -> str:
            assert self._fold is not None
            return main_metric(self._fold.validated(stages), measure)

        with ThreadPoolExecutor(len(trials)) as pool:
            return list(pool.map(lambda trial: attempt(self._spark, metric, **trial), trials))

    def measure(self, part: str, measure: Measure, names: list[str]) -> dict[str, str]:
        return all_metrics(self._scored(part), measure, names)

    def save(self, folder: str) -> None:
        PipelineModel(self._fitted).save(self._store.address(self._folder / folder))
        self._store.fetch(self._folder / folder)

    def _scored(self, part: str) -> DataFrame:
        return PipelineModel(self._fitted).transform(self._parts[part])

    def _close_fold(self) -> None:
        if self._fold is not None:
            self._fold.close()
        self._fold = None
