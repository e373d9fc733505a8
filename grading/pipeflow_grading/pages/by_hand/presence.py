"""Which answer each marker has open, so that two of them are not sent to the same one."""

import time
from contextlib import suppress
from pathlib import Path

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.storage import opened_record, write_record
from pipeflow_grading.pages.by_hand import WINDOWS

_LAPSES_AFTER = 30  # seconds; a page that is in view reports several times as often


class Presence:
    """The caller holds the course. Each window of a browser counts as a marker."""

    def __init__(self, root: Path, window: str) -> None:
        self._path, self._window = root / WINDOWS, window
        self._others: dict[str, tuple[str, float]] = {}
        with suppress(FileNotFoundError, PipeflowError), opened_record(self._path) as record:
            self._others = {
                other: (row, when)
                for other, (row, when) in record["windows"].items()
                if other != window and abs(time.time() - when) < _LAPSES_AFTER
            }

    @property
    def taken(self) -> list[str]:
        """The gradebook's rows that others are looking at."""
        return [row for row, _ in self._others.values()]

    def take(self, row: str) -> None:
        write_record(self._path, {"windows": self._others | {self._window: (row, time.time())}})
