"""Samples of rows, which the worker compares versions on and measures drift against."""

from pyspark.sql import DataFrame
from pyspark.sql import functions as F

NUMBER = "__pipefit_row"


class Sample:
    """About `most` of the cached `rows`, in their order, or all of them if they are no more."""

    def __init__(self, rows: DataFrame, most: int) -> None:
        self.total = rows.count()
        self._numbered = rows.withColumn(NUMBER, F.monotonically_increasing_id())
        is_whole = self.total <= most
        self._drawn = self._numbered if is_whole else self._numbered.sample(most / self.total, 0)
        self.count = self.total if is_whole else self._drawn.count()

    def rows(self) -> DataFrame:
        return self._drawn.repartition(1).sortWithinPartitions(NUMBER).drop(NUMBER)

    def all_but(self, positions: list[int]) -> DataFrame:
        """All the rows, sampled or not, but those at the given positions of the sample."""
        numbers = sorted(row[0] for row in self._drawn.select(NUMBER).collect())
        listed = ",".join(str(numbers[position]) for position in positions)
        return self._numbered.where(f"{NUMBER} NOT IN ({listed})").drop(NUMBER)
