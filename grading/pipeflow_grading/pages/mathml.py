"""LaTeX as MathML, which a browser typesets with no script, font file or network."""

import html
import re
from functools import lru_cache
from itertools import pairwise
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from markupsafe import Markup

# The LaTeX may be a student's, and the converter passes links, styles and tags through.
_TAGS = re.compile(
    "m(i|n|o|text|space|row|frac|sqrt|root|sub|sup|subsup|under|over|underover|table|tr|td|style)"
)
_ATTRIBUTES = re.compile(
    "mathvariant|stretchy|fence|form|accent|accentunder|linethickness|displaystyle|scriptlevel"
    "|width|[lr]space|(min|max)size|movablelimits|columnalign"
)
_VALUE = re.compile(r"[a-z -]+|-?\d(\.\d+)?(em|px)?")
_FUNCTIONS = ("ln", "log", "exp", "sin", "cos", "tan", "min", "max")
_THIN_SPACE = '<mspace width="0.17em"></mspace>'
_LONGEST = 5000


@lru_cache(maxsize=8192)
def mathml(latex: str, display: bool = False) -> Markup:
    r"""Typeset mathematics, or its source as text if it cannot be read.

    A displayed chain of equalities is cut before each sign, so that it can wrap on a phone.

    >>> print(mathml(r"x^2"))
    <math><msup><mi>x</mi><mn>2</mn></msup></math>
    """
    try:
        if len(latex) > _LONGEST:
            raise ValueError("too long")
        upright = re.sub(r"\\mathrm\{(\w)\}", r"\\text{\1}", latex)  # a lone letter would slope
        pieces = [""]
        root = convert_to_element(upright.replace(r"\,", r"\:"))  # or Pa s reads as Pas
        _mark_signs(root)
        for element in root[0]:
            if display and pieces[-1] and html.unescape(element.text or "") == "=":
                pieces.append("<mrow></mrow>")  # keeps the space that goes round a relation
            pieces[-1] += _markup(element)
    except Exception:  # the converter's errors share no base class
        return Markup("<code>{}</code>").format(latex)
    if not display:
        return Markup(f"<math>{pieces[0]}</math>")
    lines = "".join(f'<math displaystyle="true">{piece}</math>' for piece in pieces)
    return Markup(f'<span class="display">{lines}</span>')


def _mark_signs(root: Element) -> None:
    """A minus after an opening bracket or a relation is a sign, and takes no space."""
    for row in root.iter("mrow"):
        for before, element in pairwise(row):
            pair = html.unescape(f"{before.text}{element.text}")
            if re.fullmatch("[=(,<>×][−+]", pair):
                element.attrib |= {"lspace": "0", "rspace": "0"}


def _markup(element: Element, in_row: bool = True) -> str:
    tag = element.tag if _TAGS.fullmatch(element.tag) else "mrow"
    text = html.unescape(element.text or "")
    attributes = "".join(
        f' {name}="{value}"'
        for name, value in element.attrib.items()
        if _ATTRIBUTES.fullmatch(name) and _VALUE.fullmatch(value)
    )
    if tag == "mo" and text == "/":
        attributes = ' lspace="0" rspace="0" stretchy="false"'
    elif tag == "mo" and text == "|":
        attributes += ' lspace="0.05em" rspace="0.05em"'
    elif tag == "mi" and re.fullmatch("[Α-Ω]", text):
        attributes = ' mathvariant="normal"'
    inner = "".join(_markup(child, tag == "mrow") for child in element)
    whole = f"<{tag}{attributes}>{html.escape(text)}{inner}</{tag}>"
    return _THIN_SPACE + whole + _THIN_SPACE if in_row and text in _FUNCTIONS else whole
