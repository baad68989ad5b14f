"""K-means on each peer: one seeding and the iterations. Quality is the cost for each row."""

from typing import Any

import libraries
from on_spark import cached, load, session
from pipefit_spark.specs import build
from sklearn import cluster
from timing import WARM_UP_SHARE, median_seconds

Json = dict[str, Any]


def on_spark(stage: Json, train: str, threads: int, runs: int) -> Json:
    rows = cached(load(session(threads), train).select("features").repartition(threads))
    estimator = build(stage)
    estimator.fit(rows.sample(WARM_UP_SHARE, seed=0))
    seconds, model = median_seconds(lambda: estimator.fit(rows), runs)
    return {"seconds": seconds, "quality": model.summary.trainingCost / rows.count()}


def on_scikit_learn(stage: Json, train: str, threads: int, runs: int) -> Json:
    """It takes a thread for each core by itself."""
    x, _ = libraries.load(train, "label")
    model = cluster.KMeans(
        stage["k"],
        n_init=1,
        max_iter=stage["maxIter"],
        tol=stage["tol"],
        random_state=stage["seed"],
    )
    model.fit(x[: int(len(x) * WARM_UP_SHARE)])
    seconds, _ = median_seconds(lambda: model.fit(x), runs)
    return {"seconds": seconds, "quality": model.inertia_ / len(x)}
