"""Keeps Schemathesis's requests on this machine, brief, and about things that exist."""

import json
import os
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from random import Random
from typing import Any

import requests
import schemathesis
from schemathesis import Case, HookContext, Response
from schemathesis.transport.serialization import Binary

SETUP = json.loads(Path("setup.json").read_text())
KEY = {"Authorization": f"Bearer {os.environ['PIPEFIT_ADMIN_KEY']}"}
NAME = re.compile(r"[A-Za-z0-9][\w.@-]{0,62}", re.ASCII)
# A cancel kills a warm process, so this must leave time for the next one to start.
JOB_SECONDS = 20
CALLS: dict[tuple[str, bool], Iterator[int]] = defaultdict(lambda: count(1))


@schemathesis.hook
def before_call(context: HookContext, case: Case, kwargs: dict[str, Any]) -> None:
    # A sequence of calls brings its own names, from one reply to the next.
    if case.meta and case.meta.phase.name != "stateful":
        ground(case)
    if case.method.upper() == "DELETE":
        spare_what_others_need(case.path_parameters)
    shorten_wait(case.query)
    replace(case, "body", on_loopback(case.body))


@schemathesis.hook
def after_call(context: HookContext, case: Case, response: Response) -> None:
    with open("replies.txt", "a") as replies:
        print(operation_of(case), response.status_code, file=replies)
    if response.status_code == 202:
        job = SETUP["service"] + response.headers["location"][0]
        if not requests.get(job, {"wait": JOB_SECONDS}, headers=KEY).json()["finishedAt"]:
            requests.post(f"{job}/cancel", headers=KEY)


def on_loopback(value: Any, key: str = "") -> Any:
    """`value`, with each source URL made the query of one on the test's own server."""
    if isinstance(value, dict):
        return {name: on_loopback(item, name) for name, item in value.items()}
    if isinstance(value, list):
        return [on_loopback(item, key) for item in value]
    if isinstance(value, str) and key == "url":
        # No longer than it must be, so that a limit on length still decides the same.
        return f"{SETUP['source']}?{value}"[: max(len(value), len(SETUP["source"]))]
    if isinstance(value, str | bytes) and key == "":
        # The service reads a raw body as JSON if it can.
        try:
            parsed = json.loads(value.data if isinstance(value, Binary) else value)
        except ValueError:
            return value
        confined = on_loopback(parsed, "raw")
        return value if confined == parsed else json.dumps(confined).encode()
    return value


def ground(case: Case) -> None:
    """In four requests of five, puts real names and values in place of generated ones."""
    random = Random(repr((case.path_parameters, case.query, case.body)))
    is_valid = case.meta.generation.mode.is_positive
    if next(CALLS[operation_of(case), is_valid]) % 5 == 0:
        return
    known: dict[str, list[Any]] = {}
    for pattern, values in SETUP["known"]:
        if re.search(pattern, f"{case.operation.method.upper()} {case.operation.path}"):
            known |= values

    def grounded(value: Any, key: str) -> Any:
        # What makes a request invalid must stay, and a name is never that.
        may_change = is_valid or (isinstance(value, str) and NAME.fullmatch(value))
        choices = [it for it in known.get(key, []) if type(it) is type(value)]
        if choices and may_change:
            return random.choice(choices)
        if isinstance(value, dict):
            kept = [name for name in value if not (is_valid and known.get(name) == [])]
            return {name: grounded(value[name], name) for name in kept}
        return [grounded(item, key) for item in value] if isinstance(value, list) else value

    if is_valid and "idempotency-key" in case.headers:
        case.headers["idempotency-key"] = str(random.random())
    replace(case, "path_parameters", grounded(case.path_parameters, "path"))
    if is_valid and "dryRun" in case.query:
        case.query["dryRun"] = random.choice(["true", "false"])
    body = case.body.data.decode("latin1") if isinstance(case.body, Binary) else case.body
    changed = grounded(body, case.media_type)
    if is_valid and isinstance(changed, dict):
        changed |= random.choice(known.get("+", [{}]))
    if changed != body:
        case.body = changed


def replace(case: Case, part: str, value: Any) -> None:
    """Schemathesis judges an assigned part anew, and takes any with a file in it for invalid."""
    if value != getattr(case, part):
        setattr(case, part, value)


def spare_what_others_need(parameters: dict[str, Any]) -> None:
    for name, value in parameters.items():
        if re.split("@|%40", str(value).lower())[0] in SETUP["kept"]:
            parameters[name] = "spare"


def shorten_wait(query: dict[str, Any]) -> None:
    try:
        if JOB_SECONDS < float(query["wait"]) <= 600:
            query["wait"] = JOB_SECONDS
    except (KeyError, TypeError, ValueError, OverflowError):
        pass


def operation_of(case: Case) -> str:
    return case.operation.definition.raw["operationId"]
