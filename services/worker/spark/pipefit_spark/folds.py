"""One fold of a search. The rows are those that pyspark's own tuners would draw."""

import json
from typing import Any

from pyspark.ml import Estimator
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from .specs import Spec, build
from .tables import column

DRAW = "__pipefit_draw"


def fit_stage(spec: Spec, rows: DataFrame) -> Any:
    stage = build(spec)
    return stage.fit(rows) if isinstance(stage, Estimator) else stage


def divide(rows: DataFrame, tuner: Spec, fold: int) -> tuple[DataFrame, DataFrame]:
    """The rows to fit on, and those to validate on."""
    if tuner.get("foldCol"):
        given, count = column(tuner["foldCol"]), tuner["numFolds"]
        if fold == 0 and not rows.where(given.isNull() | ~given.isin(*range(count))).isEmpty():
            raise ValueError(f"foldCol must hold whole numbers from 0 to {count - 1}.")
        return rows.where(given != fold), rows.where(given == fold)
    draw = F.col(DRAW)
    if tuner["type"] == "CrossValidator":
        width = 1 / tuner["numFolds"]
        is_held = (draw >= fold * width) & (draw < (fold + 1) * width)
    else:
        is_held = draw >= tuner["trainRatio"]
    drawn = rows.withColumn(DRAW, F.rand(int(tuner["seed"])))
    return drawn.where(~is_held).drop(DRAW), drawn.where(is_held).drop(DRAW)


class Fold:
    def __init__(self, rows: DataFrame, tuner: Spec, fold: int) -> None:
        self._parts = [part.cache() for part in divide(rows, tuner, fold)]
        if any(part.isEmpty() for part in self._parts):
            raise ValueError("No rows are left to fit on, or none to validate on.")
        self._shared: dict[str, list[DataFrame]] = {}

    def validated(self, stages: list[Spec]) -> DataFrame:
        """The validation rows, scored. Trials that agree on their first stages share those fits."""
        *earlier, last = stages
        parts = self._parts
        for count, spec in enumerate(earlier, 1):
            key = json.dumps(earlier[:count])
            if key not in self._shared:
                model = fit_stage(spec, parts[0])
                self._shared[key] = [model.transform(part) for part in parts]
            parts = self._shared[key]
        return fit_stage(last, parts[0]).transform(parts[1])

    def close(self) -> None:
        for part in self._parts:
            part.unpersist()
