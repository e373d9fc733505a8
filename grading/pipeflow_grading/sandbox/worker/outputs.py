"""Collect what a cell prints and displays, up to the limits."""

import io
import json
import os
from base64 import b64encode
from typing import Any

from pipeflow_grading.sandbox.limits import CELL_OUTPUT_BYTES

Output = dict[str, Any]
TRUNCATED = "... Output truncated ...\n"
_CHARACTER = 16  # bytes counted for each printed character, which JSON may escape to 12


class Outputs:
    """One cell's outputs, in nbformat's shape."""

    def __init__(self) -> None:
        self.max_lines = 1000
        self._start()

    def _start(self) -> None:
        self.items: list[Output] = []
        self.size = self.lines = 0
        self.cut: set[str] = set()

    def write(self, name: str, text: str) -> None:
        if not text or name in self.cut:
            return
        room = (CELL_OUTPUT_BYTES - self.size) // _CHARACTER
        lines = text[: max(room, 0)].splitlines(keepends=True)
        kept = "".join(lines[: max(self.max_lines - self.lines, 0)])
        self.size += _CHARACTER * len(kept)
        self.lines += kept.count("\n")
        if len(kept) < len(text):
            self.cut.add(name)
            kept += TRUNCATED
        if self.items and self.items[-1].get("name") == name:
            self.items[-1]["text"].append(kept)
        else:
            self.size += 100
            self.items.append({"output_type": "stream", "name": name, "text": [kept]})

    def show(self, kind: str, data: dict[str, Any], metadata: dict[str, Any] | None) -> None:
        full = self.size > CELL_OUTPUT_BYTES
        text = "" if full else json.dumps([data, metadata or {}], default=_as_text, skipkeys=True)
        if full or self.size + len(text) > CELL_OUTPUT_BYTES:
            self.size = CELL_OUTPUT_BYTES + 1
            self.write("stdout", TRUNCATED)
            return
        self.size += len(text) + 1000
        data, metadata = json.loads(text)
        self.items.append({"output_type": kind, "data": data, "metadata": metadata})

    def clear(self) -> None:
        """Forget what was shown, but not a warning, which decides a test's score."""
        warnings = [item for item in self.items if item.get("name") == "stderr"]
        self._start()
        for item in warnings[:1]:
            self.write("stderr", "".join(item["text"]))

    def take(self) -> list[Output]:
        items = self.items
        self._start()
        return [
            {**item, "text": "".join(item["text"])} if "text" in item else item for item in items
        ]


class Stream(io.TextIOBase):
    """Standard output or error. It cannot be closed."""

    encoding = "utf-8"

    def __init__(self, outputs: Outputs, name: str) -> None:
        self.outputs, self.name, self.pid = outputs, name, os.getpid()

    def write(self, text: str) -> int:
        if not isinstance(text, str):
            raise TypeError(f"write() argument must be str, not {type(text).__name__}")
        if os.getpid() == self.pid:
            self.outputs.write(self.name, text)
        else:  # a pool's worker, whose own memory nobody reads
            os.write(self.fileno(), text.encode(errors="replace"))
        return len(text)

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return 1 if self.name == "stdout" else 2

    def close(self) -> None:
        pass


def _as_text(value: object) -> str:
    return b64encode(value).decode() if isinstance(value, bytes) else str(value)
