"""The generated rows, and the scikit-learn pipelines that are fitted on them and converted."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from sklearn import (
    compose,
    decomposition,
    ensemble,
    impute,
    linear_model,
    neural_network,
    preprocessing,
    tree,
)

NUMBERS = ["x", "y", "z", "visits"]
MIXED = ["x", "gappy", "z", "visits", "colour"]


@dataclass(frozen=True)
class Example:
    name: str
    target: str
    steps: list[Any]
    inputs: list[str] = field(default_factory=lambda: NUMBERS)


def rows(count: int, seed: int) -> pd.DataFrame:
    draw = np.random.default_rng(seed)
    x, y, z = draw.normal([0, 5, -2], [1, 2, 0.5], (count, 3)).round(3).T
    colour = draw.choice(["red", "dark green", 'b"l<u&e'], count)
    signal = x + 0.4 * (y - 5) + (colour == "red") + draw.normal(0, 0.7, count)
    return pd.DataFrame(
        {
            "x": x,
            "y": y,
            "gappy": np.where(np.arange(count) % 5 == 0, np.nan, y),
            "z": z,
            "visits": draw.integers(0, 6, count),
            "colour": colour,
            "amount": np.exp(signal / 3),
            "bought": (signal > 0.3).astype(int),
            "size": np.array(["small", "medium", "large"])[np.digitize(signal, [-0.5, 1])],
        }
    )


def examples() -> list[Example]:
    """For nyoka, which takes only numbers."""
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


def mixed_examples() -> list[Example]:
    """For sklearn2pmml, with text and missing values."""
    few = {"n_estimators": 3, "max_depth": 3, "random_state": 0}
    net = {"hidden_layer_sizes": (4,), "solver": "lbfgs", "max_iter": 30, "random_state": 0}

    def example(name: str, target: str, *steps: Any, gaps: Any = None, text: Any = None) -> Example:
        columns = compose.make_column_transformer(
            (preprocessing.StandardScaler(), ["x", "visits"]),
            (gaps or impute.SimpleImputer(add_indicator=True), ["gappy"]),
            (preprocessing.KBinsDiscretizer(3, encode="onehot-dense"), ["z"]),
            (text or preprocessing.OneHotEncoder(sparse_output=False), ["colour"]),
        )
        return Example(f"mixed-{name}", target, [columns, *steps], MIXED)

    return [
        example("ridge", "amount", preprocessing.PolynomialFeatures(), linear_model.Ridge()),
        example("poisson", "amount", decomposition.PCA(3), linear_model.PoissonRegressor()),
        example("logistic", "bought", linear_model.LogisticRegression()),
        example("softmax", "size", linear_model.LogisticRegression()),
        example(
            "tree",
            "size",
            tree.DecisionTreeClassifier(max_depth=4, random_state=0),
            gaps="passthrough",
        ),
        example(
            "forest",
            "size",
            ensemble.RandomForestClassifier(**few),
            text=preprocessing.OrdinalEncoder(),
        ),
        example("boosting", "size", ensemble.GradientBoostingClassifier(**few)),
        example("boosting-amount", "amount", ensemble.GradientBoostingRegressor(**few)),
        example(
            "histograms",
            "bought",
            ensemble.HistGradientBoostingClassifier(max_iter=3),
            gaps="passthrough",
        ),
        example("network", "size", neural_network.MLPClassifier(**net)),
    ]
