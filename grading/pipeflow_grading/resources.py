"""Where the book, the bank and the course template are, in a wheel or in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parents[1]

NOTEBOOKS = ROOT / "notebooks"
SOLUTIONS = ROOT / "solutions"
BANK = SOLUTIONS / "bank"
COURSE_TEMPLATE = ROOT / "grading" / "course"
