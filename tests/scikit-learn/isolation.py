"""Answers IsolationForest's cases with scikit-learn: `python isolation.py QUESTIONS REPLIES`."""

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
import sklearn
from sklearn import ensemble, metrics

Json = dict[str, Any]


def matrix(table: Json) -> Any:
    def dense(vector: Any) -> Any:
        if not isinstance(vector, dict):
            return [float(value) for value in vector]
        values = np.zeros(vector["size"])
        values[vector["indices"]] = vector["values"]
        return values

    return np.array([dense(row["features"]) for row in table["rows"]])


def build(stage: Json) -> Any:
    names = {"numTrees": "n_estimators", "contamination": "contamination", "seed": "random_state"}
    params = {theirs: stage[ours] for ours, theirs in names.items() if ours in stage}
    if "maxSamples" in stage:
        count = stage["maxSamples"]
        params["max_samples"] = int(count) if count > 1 else float(count)
    return ensemble.IsolationForest(**{"random_state": 0, **params})


def nodes(tree: Any) -> Json:
    """scikit-learn grows depth first, so its nodes are already in preorder."""
    splits = tree.children_left >= 0
    return {
        "feature": np.where(splits, tree.feature, -1).tolist(),
        "rightOffset": np.where(splits, tree.children_right - np.arange(len(splits)), 0).tolist(),
        "threshold": np.where(splits, tree.threshold, 0).tolist(),
        "rawCount": tree.n_node_samples.tolist(),
    }


def answer_case(case: Json) -> Json:
    try:
        model = build(case["stages"][-1]).fit(matrix(case["table"]))
    except ValueError as error:
        return {"error": type(error).__name__}
    rows = matrix(case["scoreOn"])
    scores = -model.score_samples(rows)
    if "evaluator" in case:
        labels = [row["label"] for row in case["scoreOn"]["rows"]]
        return {"metrics": {"areaUnderROC": metrics.roc_auc_score(labels, scores)}}
    flags = (model.predict(rows) < 0).astype(int)
    reply: Json = {
        "columns": {"prediction": flags.tolist(), "anomalyScore": scores.tolist()},
        "fitted": {"threshold": -float(model.offset_), "numSamples": int(model.max_samples_)},
    }
    if "given" in case:
        reply["given"] = {"trees": [nodes(tree.tree_) for tree in model.estimators_]}
    return reply


def default_params() -> Json:
    """Under pipefit's names. An unseeded forest stands for one with the seed that `build` gives."""
    model = build({}).fit(np.arange(1000).reshape(-1, 1))
    return {
        "numTrees": model.n_estimators,
        "maxSamples": model.max_samples_,
        "contamination": None if model.contamination == "auto" else model.contamination,
        "seed": model.random_state,
    }


if __name__ == "__main__":
    questions = json.loads(Path(sys.argv[1]).read_text())
    replies = [answer_case(q) if q["ask"] == "case" else default_params() for q in questions]
    Path(sys.argv[2]).write_text(
        json.dumps({"scikit-learn": sklearn.__version__, "replies": replies})
    )
