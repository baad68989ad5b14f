"""Runs one function for the benchmark: `python main.py REQUEST_FILE REPLY_FILE`."""

import importlib
import json
import sys
from pathlib import Path

if __name__ == "__main__":
    request = json.loads(Path(sys.argv[1]).read_text())
    function = getattr(importlib.import_module(request["module"]), request["name"])
    Path(sys.argv[2]).write_text(json.dumps(function(**request["args"])))
