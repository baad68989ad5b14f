"""The benchmark's data. The same arguments give the same rows."""

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

FEATURES = 28
GROUP_ROWS = 125_000
SPARSE_WIDTH = 2**18
SPARSE_DRAWS = 50
USERS, ITEMS, TASTES = 10_000, 4_000, 5


def dense(path: str, rows: int, seed: int) -> None:
    """Correlated features, a 0/1 `label` and a numeric `target`, both non-linear in them."""
    shape = np.random.default_rng(0)
    mixing = np.eye(FEATURES) + 0.15 * shape.normal(size=(FEATURES, FEATURES))
    weights = shape.normal(size=FEATURES) / np.sqrt(FEATURES)
    names = [f"x{j}" for j in range(FEATURES)] + ["label", "target"]
    random = np.random.default_rng(seed)
    with pq.ParquetWriter(path, pa.schema([(name, pa.float64()) for name in names])) as writer:
        for start in range(0, rows, GROUP_ROWS):
            count = min(GROUP_ROWS, rows - start)
            x = mixing @ random.normal(size=(FEATURES, count))
            signal = weights @ x + np.sin(2 * x[0]) + 0.5 * x[1] * x[2] + np.abs(x[3]) - 1
            target = signal + random.normal(size=count)
            writer.write_table(pa.table([*x, (target > 0).astype(float), target], names=names))


def sparse(path: str, rows: int, seed: int) -> None:
    """Word counts, a few words common and most rare, as libsvm."""
    weights = np.random.default_rng(0).normal(size=SPARSE_WIDTH)
    random = np.random.default_rng(seed)
    with open(path, "w") as file:
        for row in range(rows):
            words = (SPARSE_WIDTH ** random.random(SPARSE_DRAWS)).astype(int) - 1
            # A libsvm file is as wide as its highest index.
            words[0] = SPARSE_WIDTH - 1 if row == 0 else words[0]
            indices, counts = np.unique(words, return_counts=True)
            label = int(weights[indices] @ counts + 2 * random.normal() > 0)
            entries = " ".join(f"{j + 1}:{n}" for j, n in zip(indices, counts, strict=True))
            file.write(f"{label} {entries}\n")


def ratings(path: str, rows: int, seed: int) -> None:
    """One to five stars from hidden tastes. A few users and items have many of the rows."""
    shape = np.random.default_rng(0)
    of_user, of_item = (shape.normal(size=(count, TASTES)) for count in (USERS, ITEMS))
    random = np.random.default_rng(seed)
    user, item = ((count * random.random(rows) ** 2).astype(int) for count in (USERS, ITEMS))
    liking = (of_user[user] * of_item[item]).sum(axis=1) / np.sqrt(TASTES)
    rating = np.clip(np.round(3 + liking + 0.5 * random.normal(size=rows)), 1, 5)
    pq.write_table(pa.table({"user": user, "item": item, "rating": rating}), path)
