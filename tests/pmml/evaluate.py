"""Scores rows of PMML documents with pypmml, in one JVM: `python evaluate.py QUESTIONS REPLIES`."""

import json
import sys
from pathlib import Path
from typing import Any

from pypmml import Model


def answer(question: dict[str, Any]) -> Any:
    """A list with each row's outputs, or the text of pypmml's refusal."""
    try:
        model = Model.fromString(question["document"])
        # pypmml reads a null boolean as false, so a missing value is one that the row leaves out.
        rows = [{k: v for k, v in row.items() if v is not None} for row in question["rows"]]
        return json.loads(model.predict(json.dumps(rows)))
    except Exception as error:
        return str(error)[:600]


questions = json.loads(Path(sys.argv[1]).read_text(encoding="utf8"))
Path(sys.argv[2]).write_text(json.dumps([answer(question) for question in questions]))
Model.close()
