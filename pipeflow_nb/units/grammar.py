"""Read a product of numbers and units. Nothing is evaluated as code, and all work is bounded."""

import math
import re
from dataclasses import dataclass, field

from pipeflow_nb.units.errors import UnitError, quoted
from pipeflow_nb.units.numerals import read_number
from pipeflow_nb.units.typography import plain_text
from pipeflow_nb.units.words import SYMBOLS, Powers, column_of, read_word

MAX_LENGTH = 300
MAX_DEPTH = 8
MAX_POWER = 24

_SIGNED = r"[-+]? ?(?:\d+(?:\.\d+)?|\.\d+)"
_EXPONENT = re.compile(
    rf" ?\^ ?(?:\( ?(?P<top>{_SIGNED}) ?(?:/ ?(?P<bottom>[1-9]\d*) ?)?\)|(?P<bare>{_SIGNED}))", re.A
)
_ROOT = re.compile(r"(?: ?\^ ?)?(-?1)/([23])(?![\d.])", re.A)
# "m3", "s-1", and the "m 3 /s" and "s -1" that come of copying from a PDF.
_UNRAISED = re.compile(
    r"(-?0\.5|-?[1-9])(?!\.?\d)|( -[1-9]|- [1-9])(?!\.?\d)"
    r"|( [2-4])(?= ?(?:$|[/)·])| [a-z]+ ?-\d)",
    re.A | re.I,
)
_WORD = re.compile(r"g_0|[A-Za-z][A-Za-z_]*|[%°]")
_POWER_BEFORE = re.compile(r"(?:(square|sq)|cubic|cu)(?:\. ?|[ _-])(?=[a-z])", re.I)
_POWER_AFTER = re.compile(r"[ -](?:(squared)|cubed)(?![a-z])", re.I)
_LIQUID = re.compile(r"\.? ?@(H2O|Hg)")
_SECONDS = re.compile(r"[ .·*-]*s(?:ec(?:ond)?s?)?(?![a-z])", re.I)
_JOIN = re.compile(r"\.? ?([*/]) ?| ?[.·] ?(?=[A-Za-z(%°])| ?· ?|\.?-(?=[A-Za-z])| ?")
_CLOSE = re.compile(r"\.? ?(?:\)|$)")
_SIGN = re.compile(r" ?([-+]?) ?")
_RECIPROCAL = re.compile(r"1 ?/ ?[A-Za-z(]")
_FEET_AND_INCHES = re.compile(r"\d ?(?:ft|feet|foot)\.?[ -]?\d[\d./ ]*in", re.I)
_CONSTANTS = {"pi": math.pi, "thousand": 1e3, "million": 1e6}
_MASSES = {"kilogram", "gram", "pound", "slug"}


@dataclass(frozen=True)
class Term:
    """A number times a product of units. ``counted`` says whether any number was written."""

    scale: float = 1.0
    powers: Powers = field(default_factory=dict)
    counted: bool = False

    def times(self, other: "Term", sign: int = 1) -> "Term":
        powers = dict(self.powers)
        for name, power in other.powers.items():
            powers[name] = powers.get(name, 0) + sign * power
        scale = self.scale * other.scale if sign > 0 else self.scale / other.scale
        kept = {name: power for name, power in powers.items() if power}
        return Term(scale, kept, self.counted or other.counted)

    def raised(self, exponent: float) -> "Term":
        powers = {name: power * exponent for name, power in self.powers.items() if exponent}
        return Term(math.pow(self.scale, exponent), powers, self.counted)


class _Reader:
    """Recursive descent over plain text.

    What follows a slash stays under it when joined by a space, dot or hyphen ("kg/m s"), and comes
    back up when joined by a star, as in Python. ``contrary`` takes the other choice each time.
    """

    def __init__(self, text: str, contrary: bool) -> None:
        self.text = text
        self.contrary = contrary
        self.at = 0
        self.ambiguous = False  # whether the contrary reading could differ
        self.words: list[str] = []

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self.text, self.at)
        if match:
            self.at = match.end()
        return match

    def stuck(self) -> UnitError:
        rest = self.text[self.at :].replace("@", " ").strip()
        if not rest:
            return UnitError("The text stops short: something is missing at its end.")
        if rest[0] in "+-±,;" or rest[0].isdigit():
            return UnitError(
                f"{quoted(rest)} looks like a second value, a sum or a range. "
                "Give one number and then its unit, with ^ before any power."
            )
        return UnitError(f"I cannot read the part {quoted(rest)}. Give a number and then its unit.")

    def product(self, depth: int) -> Term:
        if depth > MAX_DEPTH:
            raise UnitError(f"The brackets are nested more than {MAX_DEPTH} deep.")
        sign = self.take(_SIGN)
        total = Term(-1.0 if sign and sign[1] == "-" else 1.0)
        if not self.text.startswith("/", self.at):
            total = total.times(self.factor(depth, under_mass=False))
        below = False
        while not (close := self.take(_CLOSE)):
            join = self.take(_JOIN)
            operator = join[1] if join else None
            if operator == "/":
                below = True
            elif below and not total.powers:
                below = False  # "1/2 in" is half an inch
            elif below:
                self.ambiguous = True
                below = (operator == "*") if self.contrary else (operator != "*")
            digit_next = self.text[self.at : self.at + 1] in set("0123456789.")
            if digit_next and not operator and not _RECIPROCAL.match(self.text, self.at):
                raise self.stuck()
            under_mass = below and any(total.powers.get(mass, 0) > 0 for mass in _MASSES)
            total = total.times(self.factor(depth, under_mass), -1 if below else 1)
        if close[0].endswith(")") != (depth > 0):
            raise UnitError("The brackets do not match.")
        return total

    def factor(self, depth: int, under_mass: bool) -> Term:
        if self.text.startswith("(", self.at):
            self.at += 1
            inner = self.product(depth + 1)
            return inner.raised(self.exponent(unraised=bool(inner.powers)))
        if number := read_number(self.text, self.at):
            value, self.at = number
            return Term(value, counted=True).raised(self.exponent(unraised=False))
        return self.unit(under_mass)

    def unit(self, under_mass: bool) -> Term:
        before = self.take(_POWER_BEFORE)
        match = self.take(_WORD)
        if not match:
            raise self.stuck()
        word = match[0]
        if word.lower() in _CONSTANTS:
            return Term(_CONSTANTS[word.lower()], counted=True).raised(self.exponent(False))
        if word.lower() in ("nan", "inf", "infinity"):
            raise UnitError(f"{quoted(word)} is not a finite number.")
        if re.match(rf" ?- ?\d ?{word}(?![A-Za-z])", self.text[self.at :]):
            raise self.stuck()  # "2 m-3 m" is a range, whatever "m-3" is elsewhere
        self.words.append(word)
        exponent = self.exponent(unraised=True)
        if before:
            exponent *= 2 if before[1] else 3
        *others, last = read_word(
            word,
            inverted=exponent < 0,
            under_mass=under_mass,
            alone=len(self.words) == 1 and self.at == len(self.text),
            before_seconds=bool(_SECONDS.match(self.text, self.at)),
        )
        term = Term(powers=last).raised(exponent)
        if liquid := self.take(_LIQUID):
            term = Term(powers=column_of(term.powers, liquid[1])).raised(self.exponent(False))
        for powers in reversed(others):
            term = Term(powers=powers).times(term)
        return term

    def exponent(self, unraised: bool) -> float:
        if unraised and (match := self.take(_ROOT)):
            return int(match[1]) / int(match[2])
        if match := self.take(_EXPONENT):
            top = (match["top"] or match["bare"]).replace(" ", "")
            return float(top) / float(match["bottom"] or 1)
        if unraised and (match := self.take(_UNRAISED)):
            return float(match[0].replace(" ", ""))
        if match := self.take(_POWER_AFTER):
            return 2 if match[1] else 3
        return 1


def checked_powers(powers: Powers) -> Powers:
    """The same powers, with the whole ones as integers. One beyond MAX_POWER is a UnitError."""
    if not all(abs(power) <= MAX_POWER for power in powers.values()):
        raise UnitError(f"A unit is raised to a power beyond {MAX_POWER}.")
    return {name: int(p) if p == int(p) else float(p) for name, p in powers.items()}


def _checked(term: Term) -> Term:
    if not math.isfinite(term.scale):
        raise OverflowError
    return Term(term.scale, checked_powers(term.powers), term.counted)


def _as_weight(term: Term, words: list[str]) -> list[Term]:
    """The reading in which "lb" is a force, as in lb/in2, or "kg" is, as in kg/cm2."""
    if term.powers == {"kilogram": 1, "centimeter": -2}:
        mass = "kilogram"
    elif "pound" in term.powers and "lbm" not in (word.lower() for word in words):
        mass = "pound"
    else:
        return []
    powers = {f"force_{mass}" if name == mass else name: p for name, p in term.powers.items()}
    return [Term(term.scale, powers, term.counted)]


def readings(text: str) -> list[Term]:
    """The ways to read the text, the conventional one first. Most text has only one."""
    if len(text) > MAX_LENGTH:
        raise UnitError(f"The text is longer than {MAX_LENGTH} characters. Give one quantity.")
    plain = plain_text(text)
    if not plain:
        return [Term()]
    if _FEET_AND_INCHES.search(plain):
        raise UnitError("Give the length in feet or in inches, not in both.")
    reader = _Reader(plain, contrary=False)
    try:
        found = [_checked(reader.product(0))]
        if all(word in SYMBOLS for word in reader.words) and re.search(" [*/] ", text):
            return found  # written as pint prints units, so Python's order of operations holds
        if reader.ambiguous:
            found.append(_checked(_Reader(plain, contrary=True).product(0)))
    except UnitError:
        raise
    except ZeroDivisionError:
        raise UnitError("The text divides by zero.") from None
    except OverflowError:
        raise UnitError("The number is too large to work with.") from None
    except ValueError:
        raise UnitError("A power in the text has no real value.") from None
    return found + [weight for term in found for weight in _as_weight(term, reader.words)]
