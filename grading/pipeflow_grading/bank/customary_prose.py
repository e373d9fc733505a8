"""A problem's words, made to speak of US customary units and to stay true."""

import re
from collections.abc import Collection
from functools import partial

from pint import PintError

from pipeflow_grading.bank.customary_units import customary_unit, is_metric
from pipeflow_nb.problem.arithmetic import in_si
from pipeflow_nb.units import Q_, format_quantity

_NUMBER = r"\d+(?:,\d{3})*(?:\.\d+)?(?:e-?\d+)?"
_SYMBOL = (
    r"(?:[µcmk]?m|m?L|kg|[kMG]?Pa(?: s)?|k?N(?: m)?|k?W|bar|°C|poise|cP|tonnes?|litres?"
    r"|(?:milli|centi|kilo)?metres?)"
)
_POWER = r"(?:[²³]|\^\d)?"
_QUANTITY = re.compile(
    rf"(?<![\w.^/×⁻-])(?<!× )"
    rf"(?:(?P<low>{_NUMBER})(?P<link> to |[-–]))?(?P<high>{_NUMBER})"
    rf"\s+(?P<unit>{_SYMBOL}{_POWER}(?:/(?:{_SYMBOL}|s|min|h|hour){_POWER})?)(?![\w/·*^²³-])"
    r"(?! (?:per|an?|each|of (?:water|mercury)|s)\b)"
)
_MATHS = re.compile(r"(\$\$.*?\$\$|\$.*?\$)", re.DOTALL)
_SENTENCE = re.compile(r"(?<=[.?!]\s)")
# A metre that is only the measure of something, with no number before it.
_MEASURE = re.compile(r"(?i)\b(?:each|every|in|in a|(?<!tres )(?<!ters )(?<!ons )(?<!ams )per)\s+"
                      r"(?:(?:square|cubic)\s+)?met(?:re|er)s?\b")  # fmt: skip
_NAMES = {
    r"\bmet(re|er)s\b": "feet",
    r"\bmet(re|er)\b": "foot",
    r"\bpascals\b": "pounds per square foot",
    r"\bSI units\b": "feet and seconds",
}


def reworded(text: str, *, any_units: bool, units: Collection[str] = ()) -> str:
    """Put each metric quantity in US units, with the author's own figure after it.

    With ``any_units``, the formulas hold in any consistent units, so metres may be called feet.
    Of the problem's own ``units``, one that fits a quantity is preferred, lengths apart.

    >>> reworded("Find the loss in each metre. Mains run at 1 to 2 m/s.", any_units=True)
    'Find the loss in each foot. Mains run at 3.28 to 6.56 ft/s (1 to 2 m/s).'
    """
    pieces = _MATHS.split(text)
    pieces[::2] = [_QUANTITY.sub(partial(_in_both, units), piece) for piece in pieces[::2]]
    text = "".join(pieces)
    return "".join(map(_in_feet, _SENTENCE.split(text))) if any_units else text


def quoted_sizes(text: str) -> list[float]:
    """The SI size of each metric quantity that a text quotes."""
    found = (_quantities(match) for match in _QUANTITY.finditer(text))
    return [in_si(quantity) for quantities in found for quantity in quantities]


def _quantities(match: re.Match[str]) -> list[Q_]:
    numbers = [float(x.replace(",", "")) for x in (match["low"], match["high"]) if x]
    try:
        return [Q_(x, match["unit"]) for x in numbers] if is_metric(match["unit"]) else []
    except (ValueError, PintError):
        return []


def _in_both(units: Collection[str], match: re.Match[str]) -> str:
    quantities = _quantities(match)
    if not quantities:
        return match[0]
    unit = customary_unit(match["unit"], in_si(quantities[-1]))
    if not quantities[-1].check("[length]"):
        unit = next(filter(quantities[-1].is_compatible_with, units), unit)
    low = f"{format_quantity(Q_(quantities[0].m_as(unit), ''), 3)}{match['link']}"
    return (
        f"{low if match['low'] else ''}{format_quantity(quantities[-1].to(unit), 3)} ({match[0]})"
    )


def _in_feet(sentence: str) -> str:
    """A sentence that also counts its metres, as in "two metres", is left as it is."""
    rest = re.sub(r"\btimes\s+one\s+metre", "", _MEASURE.sub("", sentence))
    if _MEASURE.search(sentence) and not re.search(r"\bmet(re|er)s?\b", rest):
        for name, other in _NAMES.items():
            sentence = re.sub(name, other, sentence)
    return sentence
