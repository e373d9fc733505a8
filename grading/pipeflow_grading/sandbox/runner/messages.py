"""Turn what a paper's process reports into outputs that are valid and safe to store."""

import json
import re
from typing import Any

from pipeflow_grading.sandbox.limits import nests_beyond

Output = dict[str, Any]
_SHOWN = re.compile(r"text/(plain|html|markdown|latex)|image/(png|jpeg|gif|svg\+xml)")
_ANSWER_DEPTH = 199
_SURROGATE = re.compile("[\ud800-\udfff]")


def decode(line: bytes) -> dict[str, Any]:
    """A message, or an empty one if the line is anything else."""
    try:
        message = json.loads(line)
    except (ValueError, RecursionError):
        return {}
    return message if isinstance(message, dict) else {}


def text(value: object) -> str:
    if not isinstance(value, str):
        return ""
    return value if value.isascii() else _SURROGATE.sub("\ufffd", value)


def error_output(name: object, value: object, traceback: object = None) -> Output:
    lines = [text(line) for line in traceback[:100]] if isinstance(traceback, list) else []
    name, value = text(name)[:200] or "Error", text(value)[:2000]
    return {
        "output_type": "error",
        "ename": name,
        "evalue": value,
        "traceback": lines or [f"{name}: {value}"],
    }


def outputs(message: dict[str, Any], brief: bool) -> list[Output]:
    """A cell's outputs. With ``brief``, only as much as decides a test's score."""
    kept: list[Output] = []
    reported, result = message.get("outputs"), {}
    for item in reported if isinstance(reported, list) else ():
        kind = item.get("output_type") if isinstance(item, dict) else None
        if kind == "stream":
            name = "stderr" if item.get("name") == "stderr" else "stdout"
            if not brief:
                kept.append({"output_type": kind, "name": name, "text": text(item.get("text"))})
            elif name == "stderr" and not kept:
                kept = [{"output_type": kind, "name": name, "text": text(item.get("text"))[:200]}]
        elif kind in ("display_data", "execute_result") and not brief:
            data = item.get("data") if isinstance(item.get("data"), dict) else {}
            data = {mime: text(value) for mime, value in data.items() if _SHOWN.fullmatch(mime)}
            if kind == "execute_result":
                result = data
            elif data:
                kept.append({"output_type": kind, "data": data, "metadata": {}})
    if isinstance(error := message.get("error"), dict):
        trace = None if brief else error.get("traceback")
        kept.append(error_output(error.get("ename"), error.get("evalue"), trace))
    elif shown := text(message.get("result"))[:2000]:
        data = result | {"text/plain": shown}
        kept.append({"output_type": "execute_result", "data": data, "metadata": {}})
    return kept


def answers(message: dict[str, Any]) -> list[tuple[str, str, str]]:
    """The problem, the part and the JSON text of each answer in a message."""
    found = []
    for entry in message["answers"] if isinstance(message["answers"], list) else ():
        match entry:
            case [str(problem), str(part), plain] if not nests_beyond(_ANSWER_DEPTH, plain):
                found.append((text(problem), text(part), json.dumps(plain)))
    return found
