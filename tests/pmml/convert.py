"""Records nyoka's PMML, with scikit-learn's own predictions: `npm run record:pmml`."""

import json
import re
import tempfile
from importlib.metadata import version
from pathlib import Path
from typing import Any

import nyoka
from estimators import NUMBERS, Example, examples, rows
from sklearn import pipeline

FOLDER = Path(__file__).parent / "converted"


def convert(example: Example, fitted: Any) -> str:
    with tempfile.TemporaryDirectory() as folder:
        document = f"{folder}/model.pmml"
        nyoka.skl_to_pmml(fitted, NUMBERS, example.target, document)
        text = Path(document).read_text(encoding="utf8")
    return re.sub(r"<Timestamp>.*?</Timestamp>|(?<=\n)[\t ]+", "", text)


def main() -> None:
    training, scored = rows(200, 1), rows(30, 2)
    answers = {}
    for example in examples():
        fitted = pipeline.make_pipeline(*example.steps)
        fitted.fit(training[NUMBERS], training[example.target])
        document = convert(example, fitted)
        (FOLDER / f"{example.name}.pmml").write_text(document, encoding="utf8")
        given = scored[NUMBERS]
        answer = {"predictions": fitted.predict(given).tolist()}
        if hasattr(fitted, "classes_"):
            answer["classes"] = [str(name) for name in fitted.classes_]
        if hasattr(fitted, "predict_proba"):
            answer["probabilities"] = fitted.predict_proba(given).tolist()
        answers[example.name] = answer
    recording = {
        "versions": {name: version(name) for name in ["scikit-learn", "nyoka"]},
        "rows": json.loads(scored.to_json(orient="records")),
        "answers": answers,
    }
    (FOLDER / "answers.json").write_text(json.dumps(recording) + "\n")


if __name__ == "__main__":
    main()
