"""The stated limits. Each is far above what a real paper needs."""

from dataclasses import dataclass

MB = 1024 * 1024

FILE_BYTES = 64 * MB
FOLDER_BYTES = 256 * MB
FOLDER_FILES = 2000
FOLDER_DEPTH = 12
NOTEBOOKS = 20
JSON_DEPTH = 100
JSON_VALUES = 5_000_000
CELLS = 2000
SOURCE_CHARACTERS = 16 * MB

CELL_OUTPUT_BYTES = 4 * MB
PAPER_OUTPUT_BYTES = 24 * MB
ANSWER_BYTES = MB // 4
MESSAGE_BYTES = 6 * MB

RESTARTS = 20
OPEN_FILES = 256
THREADS = 256


@dataclass(frozen=True)
class Limits:
    """What one paper may use while it runs. A course can change these."""

    cell_seconds: float = 30
    paper_seconds: float = 600
    memory_mb: int = 2048
    disk_mb: int = 512
    processes: int = 64
    output_lines: int = 1000


def nests_beyond(depth: int, value: object) -> bool:
    """Whether a JSON value is nested more than ``depth`` deep. It is walked without recursion."""
    level = [value] if isinstance(value, dict | list) else []
    for _ in range(depth):
        inside = (item.values() if isinstance(item, dict) else item for item in level)
        level = [each for items in inside for each in items if isinstance(each, dict | list)]
        if not level:
            break
    return bool(level)
