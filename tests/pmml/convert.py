"""Records converters' PMML, with scikit-learn's own predictions: `npm run record:pmml`."""

import json
import re
import tempfile
from importlib.metadata import version
from pathlib import Path
from typing import Any

import nyoka
import sklearn2pmml
from estimators import NUMBERS, Example, examples, mixed_examples, rows
from sklearn import pipeline

FOLDER = Path(__file__).parent / "converted"


# This jar would report a failed conversion to its vendor.
JARS = [jar for jar in sklearn2pmml._package_classpath() if "telemetry" not in Path(jar).name]
sklearn2pmml._package_classpath = lambda: JARS


def by_nyoka(example: Example, fitted: Any, document: str) -> None:
    nyoka.skl_to_pmml(fitted, NUMBERS, example.target, document)


def by_sklearn2pmml(example: Example, fitted: Any, document: str) -> None:
    named = sklearn2pmml.make_pmml_pipeline(fitted, example.inputs, [example.target])
    # Without this, a tree's document gives no prediction for a row with a gap.
    named.configure(allow_missing=True)
    sklearn2pmml.sklearn2pmml(named, document, java_opts=["-XX:TieredStopAtLevel=1"])


def convert(example: Example, fitted: Any) -> str:
    with tempfile.TemporaryDirectory() as folder:
        document = f"{folder}/model.pmml"
        (by_nyoka if example.inputs == NUMBERS else by_sklearn2pmml)(example, fitted, document)
        text = Path(document).read_text(encoding="utf8")
    return re.sub(r"<Timestamp>.*?</Timestamp>|(?<=\n)[\t ]+", "", text)


def main() -> None:
    training, scored = rows(200, 1), rows(30, 2)
    answers = {}
    for example in examples() + mixed_examples():
        fitted = pipeline.make_pipeline(*example.steps)
        fitted.fit(training[example.inputs], training[example.target])
        document = convert(example, fitted)
        (FOLDER / f"{example.name}.pmml").write_text(document, encoding="utf8")
        given = scored[example.inputs]
        answer = {"predictions": fitted.predict(given).tolist()}
        if hasattr(fitted, "classes_"):
            answer["classes"] = [str(name) for name in fitted.classes_]
        if hasattr(fitted, "predict_proba"):
            answer["probabilities"] = fitted.predict_proba(given).tolist()
        answers[example.name] = answer
    recording = {
        "versions": {name: version(name) for name in ["scikit-learn", "nyoka", "sklearn2pmml"]},
        "rows": json.loads(scored.to_json(orient="records")),
        "answers": answers,
    }
    (FOLDER / "answers.json").write_text(json.dumps(recording) + "\n")


if __name__ == "__main__":
    main()
