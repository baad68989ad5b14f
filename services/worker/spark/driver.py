"""What spark-submit runs: `driver.py FOLDER`. It answers the requests that appear in the folder.

`1.request.json` is answered by `1.reply.json`, and so on. Each names a method of `Training`.
"""

import itertools
import json
import sys
import time
from pathlib import Path
from typing import Any

from pipefit_spark.failures import attempt
from pipefit_spark.training import Training
from pyspark.sql import SparkSession

POLL_SECONDS = 0.02


def next_request(path: Path) -> dict[str, Any] | None:
    """None once the folder is gone, as it is soon after its job has ended in any way."""
    while not path.exists():
        if not path.parent.exists():
            return None
        time.sleep(POLL_SECONDS)
    return json.loads(path.read_text(encoding="utf-8"))


def main(folder: Path) -> None:
    spark = SparkSession.builder.getOrCreate()
    commands = Training(spark, folder).commands()
    for number in itertools.count(1):
        request = next_request(folder / f"{number}.request.json")
        if request is None:
            break
        reply = attempt(spark, commands[request["command"]], **request["arguments"])
        draft = folder / "reply.part"
        draft.write_text(json.dumps(reply, allow_nan=False), encoding="utf-8")
        draft.rename(folder / f"{number}.reply.json")
    spark.stop()


if __name__ == "__main__":
    main(Path(sys.argv[1]))
