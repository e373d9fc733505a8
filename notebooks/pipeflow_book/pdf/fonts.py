"""The fonts that documents are set in."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

import typst


@cache
def installed_fonts() -> typst.Fonts:
    """Typst's own fonts, the system's, and Matplotlib's, which has the ticks and arrows."""
    spec = find_spec("matplotlib")
    assert spec and spec.origin
    return typst.Fonts(font_paths=[str(Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf")])
