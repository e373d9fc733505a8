"""Read one number, with its separators and its power of ten."""

import re

from pipeflow_nb.units.errors import UnitError, quoted

_DIGITS = re.compile(
    r"""(?: [1-9]\d{0,2} (?:[ '_]\d{3})+ (?![\d^]) | \d+ | (?=\.\d) )
        (?: (?:[.,] | ·(?!10\ ?[\^-])) \d+ )*
        (?: (?<=[.,]\d{3}) (?:\ \d{3})* (?:\ \d{1,3}(?![\d/^]|\ /))? (?![\d^]) )?
        (?: \.(?![\d.]) )?""",
    re.X | re.A,
)
_POWER_OF_TEN = re.compile(
    r"""\ ?[eE]\ ?([-+]?\ ?\d+)
      | \ ?[*·]\ ?10\ ?(?: \^\ ?\(\ ?([-+]?\ ?\d+)\ ?\) | \^\ ?([-+]?\ ?\d+)(?!\.?\d)
                         | ([-+]\ ?\d+)(?!\.?\d) )""",
    re.X | re.A,
)
_LOST_SUPERSCRIPT = re.compile(r" ?\* ?10 ?([1-9]\d?)(?![\d.])", re.A)
_MIXED_FRACTION = re.compile(r"[ -](\d{1,2})/([1-9]\d?)(?![\d.])", re.A)
_DOT_FOR_TIMES = re.compile(r"\d\.10 ?\^", re.A)


def _decimal(digits: str) -> str:
    """Digits with points and commas, as Python writes them."""
    plain = re.sub("[ '_]", "", digits).replace("·", ".").removesuffix(".")
    if "," not in plain and plain.count(".") <= 1:
        return plain
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        raise UnitError(
            f"The comma in {quoted(digits)} could mark thousands or decimals. "
            f"Write {plain.replace(',', '')} or {plain.replace(',', '.')}."
        )
    if re.fullmatch(r"\d+,\d+", plain):
        return plain.replace(",", ".")
    if re.fullmatch(r"[1-9](\d{0,2}(,\d{3})+|\d?(,\d\d)+,\d{3})(\.\d+)?", plain):
        return plain.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+(,\d+)?", plain):
        return plain.replace(".", "").replace(",", ".")
    raise UnitError(
        f"The points and commas in {quoted(digits)} do not make one number. "
        "Use one decimal point and no commas."
    )


def read_number(text: str, start: int) -> tuple[float, int] | None:
    """The unsigned number at ``start`` and where it ends, or None if there is no number there.

    >>> read_number("1,5 * 10^3 m", 0)
    (1500.0, 10)
    """
    match = _DIGITS.match(text, start)
    if not match:
        return None
    digits, end = _decimal(match[0]), match.end()
    if _DOT_FOR_TIMES.match(text, max(end - 4, start)):
        raise UnitError(
            f"The point in {quoted(match[0])} could be a decimal point or a times sign. "
            "Write a power of ten as in 2e3 or 2 x 10^3."
        )
    if power := _POWER_OF_TEN.match(text, end):
        exponent = next(group for group in power.groups() if group).replace(" ", "")
        value = float(f"{digits}e{exponent}")
        if value == 0 and float(digits) != 0:
            raise UnitError("The number is too small to work with. Check its power of ten.")
        return value, power.end()
    if lost := _LOST_SUPERSCRIPT.match(text, end):
        raise UnitError(
            f'"10{lost[1]}" looks like a power of ten that has lost its superscript. '
            f"Write 10^{lost[1]}, or multiply the numbers out."
        )
    if digits.isdigit() and (fraction := _MIXED_FRACTION.match(text, end)):
        return float(digits) + int(fraction[1]) / int(fraction[2]), fraction.end()
    return float(digits), end
