"""The generated rows, and the scikit-learn pipelines that are fitted on them and converted."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from sklearn import ensemble, linear_model, neural_network, preprocessing, tree


@dataclass(frozen=True)
class Example:
    name: str
    target: str
    steps: list[Any]


def rows(count: int, seed: int) -> pd.DataFrame:
    draw = np.random.default_rng(seed)
    x, y, z = draw.normal([0, 5, -2], [1, 2, 0.5], (count, 3)).round(3).T
    colour = draw.choice(["red", "dark green", 'b"l<u&e'], count)
    signal = x + 0.4 * (y - 5) + (colour == "red") + draw.normal(0, 0.7, count)
    return pd.DataFrame(
        {
            "x": x,
            "y": y,
            "z": z,
            "visits": draw.integers(0, 6, count),
            "colour": colour,
            "amount": np.exp(signal / 3),
            "bought": (signal > 0.3).astype(int),
            "size": np.array(["small", "medium", "large"])[np.digitize(signal, [-0.5, 1])],
        }
    )


NUMBERS = ["x", "y", "z", "visits"]


def examples() -> list[Example]:
    few = {"n_estimators": 3, "max_depth": 3, "random_state": 0}
    net = {"hidden_layer_sizes": (4,), "solver": "lbfgs", "max_iter": 30, "random_state": 0}
    scaled = preprocessing.StandardScaler
    logistic = linear_model.LogisticRegression
    return [
        Example("linear", "amount", [scaled(), linear_model.LinearRegression()]),
        Example("logistic", "bought", [scaled(), logistic()]),
        # Not three classes, which nyoka writes as one against the rest in place of a softmax.
        Example("ranged", "bought", [preprocessing.MinMaxScaler(), logistic()]),
        Example("tree", "size", [tree.DecisionTreeClassifier(max_depth=4, random_state=0)]),
        Example("forest", "size", [ensemble.RandomForestClassifier(**few)]),
        Example("forest-amount", "amount", [ensemble.RandomForestRegressor(**few)]),
        Example("boosting", "size", [ensemble.GradientBoostingClassifier(**few)]),
        # nyoka rounds the label's mean to seven digits, and this label's has three.
        Example("boosting-amount", "bought", [ensemble.GradientBoostingRegressor(**few)]),
        Example("network", "size", [scaled(), neural_network.MLPClassifier(**net)]),
    ]
