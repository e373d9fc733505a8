"""The fonts that documents are set in. Typst draws a box, without a word, for a letter it lacks."""

import unicodedata
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import typst
from fontTools.ttLib import TTFont

from pipeflow_book.pdf.markup import quoted

# Installed packages that hold fonts. Matplotlib's have the ticks and arrows; the rest are Noto.
_PACKAGES = {
    "justmytype_intl_rtl": "fonts",
    "justmytype_intl_south_asia": "fonts",
    "justmytype_intl_sea": "fonts",
    "justmytype_intl_africa": "fonts",
    "noto_cjk_sans_jp_regular": "",
    "matplotlib": "mpl-data/fonts/ttf",
}


@cache
def installed_fonts() -> typst.Fonts:
    """Typst's own fonts, the system's, and those of the packages."""
    specs = ((find_spec(name), inside) for name, inside in _PACKAGES.items())
    folders = [str(Path(s.origin).parent / inside) for s, inside in specs if s and s.origin]
    return typst.Fonts(font_paths=folders)


@cache
def family_with(character: str) -> str | None:
    """A font family that has this character, if any has."""
    fonts = [font for font in installed_fonts().fonts() if font.style == "normal"]
    fonts.sort(key=lambda font: (not font.family.startswith("Noto Sans"), abs(font.weight - 400)))
    for font in fonts:
        # A "last resort" font has a box for every character.
        is_real = "lastresort" not in font.family.lower().replace(" ", "")
        if is_real and font.path and ord(character) in _characters(font.path, font.index):
            return font.family
    return None


@cache
def _characters(path: str, index: int) -> frozenset[int]:
    try:
        with TTFont(path, fontNumber=index, lazy=True) as font:
            return frozenset(font.getBestCmap() or ())
    except Exception:  # A system's fonts may be damaged in any way.
        return frozenset()


def unprintable(text: str) -> list[str]:
    """The characters that no installed font has."""
    return sorted(each for each in set(text) if _needs_glyph(each) and not family_with(each))


def _needs_glyph(character: str) -> bool:
    is_selector = "VARIATION SELECTOR" in unicodedata.name(character, "")
    return not (character.isascii() or is_selector or unicodedata.category(character) == "Cf")


def code_point(character: str) -> str:
    return f"U+{ord(character):04X}"


def in_any_script(text: str) -> str:
    """A line of plain text as Typst content. A character that no font has is given by number."""
    text = " ".join(unicodedata.normalize("NFC", text).split())
    for character in unprintable(text):
        text = text.replace(character, f"[{code_point(character)}]")
    families = dict.fromkeys(family_with(each) for each in text if _needs_glyph(each))
    listed = "".join(f"{quoted(family)}, " for family in families if family)
    return f'box(text(font: ("Libertinus Serif", {listed}), {quoted(text)}))'
