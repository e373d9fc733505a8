"""Where the book, the bank and the course template are, in a wheel or in a checkout."""

from importlib.util import find_spec
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parents[1]

NOTEBOOKS = ROOT / "notebooks"
SOLUTIONS = ROOT / "solutions"
BANK = SOLUTIONS / "bank"
COURSE_TEMPLATE = ROOT / "grading" / "course"


def package_folder(package: str) -> Path:
    """Where a package is installed. It is not imported."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"{package} is not installed.", name=package)
    return Path(spec.origin).parent
