"""Laboratory readings from a CSV file, however a spreadsheet saved it. No unit is ever assumed."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

import numpy as np

from pipeflow_nb.flow.csv_text import decimal_mark, read_text, splittings, with_point
from pipeflow_nb.flow.display import ResultTable, Tabulated
from pipeflow_nb.flow.inputs import require
from pipeflow_nb.units import Q_, Quantity, UnitError, as_quantity
from pipeflow_nb.units.errors import some_of

_BLANK = re.compile(r"[-–—?.*]*|n/?a|n\.a\.|nan|null|none|missing|\\N|#[\w/]+[!?]?", re.IGNORECASE)
_SUMMARY = re.compile(r"(grand |sub-?)?(totals?|sum|mean|average|avg|std|stdev|sd)\W*", re.I)
_BRACKETED = re.compile(r"[(\[](.*)[)\]]")


@dataclass(frozen=True, repr=False, eq=False)
class Logbook(Tabulated):
    """The complete rows of some columns. ``logbook[heading]`` is an array with its unit."""

    columns: Mapping[str, Quantity]
    rows: tuple[int, ...]  # numbered as the spreadsheet numbers them
    left_out: Mapping[int, str]  # why, for each row that is not among them

    def __getitem__(self, heading: str) -> Quantity:
        if heading not in self.columns:
            raise KeyError(f"{heading!r} was not read; {some_of(list(self.columns))} were.")
        return self.columns[heading]

    def __len__(self) -> int:
        return len(self.rows)

    def tables(self) -> list[ResultTable]:
        headings = [f"{name} ({each.units:~P})" for name, each in self.columns.items()]
        texts = [[f"{x:g}" for x in each.magnitude] for each in self.columns.values()]
        rows = list(zip(map(str, self.rows), *texts, strict=True))
        note = " ".join(f"Row {row} is left out: {why}." for row, why in self.left_out.items())
        return [ResultTable("Readings", ["row", *headings], rows, note)]


def read_readings(
    file: str | Path | IO,
    *headings: str,
    units: Mapping[str, str] | None = None,
    decimal: str | None = None,
    positive: bool = False,
) -> Logbook:
    """Read the columns with these headings from a CSV file, or from an open one.

    A column's unit follows its heading, as in "Time (s)" or "Time / s", or is in the row below,
    or in each cell; failing those, give it in ``units``. Give ``decimal``, "." or ",", only if a
    number such as 1,250 leaves it in doubt. A row with a blank reading is left out and listed, as
    is a row of totals, and with ``positive`` one with a reading that is not above zero.

    >>> from io import StringIO
    >>> saved = StringIO("Sample rig\\nVolume (L);Time (s)\\n2,5;31,2\\n5;\\n5;18,4")
    >>> read_readings(saved, "Volume", "Time")
    Readings
    row  Volume (L)  Time (s)
    3           2.5      31.2
    5             5      18.4
    Row 4 is left out: Time is blank.
    """
    named = bool(headings) and all(isinstance(each, str) and _key(each) for each in headings)
    require(named, 'Name the columns to read, as in read_readings(file, "Volume", "Time").')
    require(decimal in (None, ".", ","), 'decimal must be "." or ",".')
    name, text = read_text(file)
    separator, grid, top = _find_headings(name, text, headings)
    places = {each: _place(name, grid[top], each) for each in headings}
    body = {
        number: row + [""] * (len(grid[top]) - len(row))
        for number, row in enumerate(grid[top + 1 :], top + 2)
        if any(row) and row != grid[top]
    }
    stated = {each: _unit_in(grid[top][at], each) for each, at in places.items()}
    for each, at in places.items():
        if grid[top][at].isupper() and _is_mega(stated[each]):
            doubt = f"{name}: in {grid[top][at]!r}, M could be milli or mega."
            require(each in (units or {}), f'{doubt} Give units={{"{each}": "..."}}.')
            stated[each] = ""
    if body and _holds_units(below := [body[min(body)][at] for at in places.values()]):
        del body[min(body)]
        for each, cell in zip(places, below, strict=True):
            stated[each] = cell.strip("()[]") or stated[each]
    left_out, cells = {}, {}
    for number, row in body.items():
        if why := _why_left_out(row, places):
            left_out[number] = why
        elif separator == "," and any(cell.isdigit() for cell in row[len(grid[top]) :]):
            raise ValueError(
                f"{name}, row {number} has more cells than there are headings. If its commas mark "
                "decimals, save the file with semicolons between the cells."
            )
        else:
            cells[number] = {each: row[at] for each, at in places.items()}
    mark = decimal or decimal_mark([c for row in cells.values() for c in row.values()], separator)
    read: dict[int, list[Quantity]] = {}
    for number, texts in cells.items():
        found = []
        for each, cell in texts.items():
            try:
                unit = _agreed(stated[each], (units or {}).get(each, ""))
                found.append(_reading(with_point(cell, mark), unit, each))
            except ValueError as error:
                raise type(error)(f"{name}, row {number}, {each}: {error}") from None
        low = [each for each, one in zip(texts, found, strict=True) if one.magnitude <= 0]
        if positive and low:
            left_out[number] = f"{low[0]} is not above zero"
        else:
            read[number] = found
    require(bool(read), f"{name} has no row with a reading in each of {some_of(list(places))}.")
    columns = zip(places, zip(*read.values(), strict=True), strict=True)
    joined = {each: _column(name, each, column) for each, column in columns}
    return Logbook(joined, tuple(read), dict(sorted(left_out.items())))


def _key(text: str) -> str:
    return re.sub(r"[\W_]+", "", text)


def _after(cell: str, heading: str) -> str | None:
    """What follows the heading in a cell that starts with it, whatever its spacing and case."""
    letters = r"[\W_]*".join(map(re.escape, _key(heading)))
    match = re.match(rf"\W*{letters}(?![^\W_])", cell, re.IGNORECASE)
    return cell[match.end() :].strip() if match else None


def _matches(row: Sequence[str], heading: str) -> list[int]:
    """The cells that fit a heading best: "t" is "t (s)" rather than "T (°C)" or "t start (s)"."""
    fits = {}
    for at, cell in enumerate(row):
        if (rest := _after(cell, heading)) is not None:
            alone = not rest or rest[0] in "([/," or _is_unit(_unit_in(cell, heading, rest))
            fits[at] = alone, len(heading) > 2 or cell.startswith(heading)
    return [at for at, fit in fits.items() if fit == max(fits.values())]


def _find_headings(
    name: str, text: str, headings: Sequence[str]
) -> tuple[str, list[list[str]], int]:
    """The separator, the rows, and the first row that has every heading in a cell of its own."""
    nearest: tuple[int, int, list[str]] = 0, 0, []
    for separator, grid in splittings(name, text):
        for top, row in enumerate(grid):
            found = {at[0] for each in headings if (at := _matches(row, each))}
            if len(found) == len(set(headings)):
                return separator, grid, top
            words = [cell for cell in row if cell[:1].isalpha()]
            nearest = max(nearest, (len(found), len(words), words))
    missing = [each for each in headings if not _matches(nearest[2], each)] or list(headings)
    raise ValueError(
        f"{name} has no column headed {some_of(missing)}. Its headings seem to be "
        f"{some_of(nearest[2])}. Ask for the columns by the file's own headings."
    )


def _place(name: str, row: Sequence[str], heading: str) -> int:
    found = _matches(row, heading)
    rivals = some_of([row[at] for at in found])
    require(len(found) == 1, f"{name} has several columns for {heading!r}: {rivals}. Rename one.")
    return found[0]


def _unit_in(cell: str, heading: str, rest: str | None = None) -> str:
    """The unit in a heading's cell. With ``rest``, only if it is all that follows the name."""
    if rest is None and (bracketed := _BRACKETED.search(cell)):
        return bracketed[1].strip()
    return re.sub(r"^([/,:_\s]|in\s+(?=\S))+", "", _after(cell, heading) or "")


def _is_unit(text: str) -> bool:
    try:
        return bool(text) and not text[0].isdigit() and not Q_(1, text).unitless
    except ValueError:
        return False


def _is_mega(text: str) -> bool:
    return _is_unit(text) and any(unit.startswith("mega") for unit, _ in Q_(1, text).unit_items())


def _holds_units(cells: Sequence[str]) -> bool:
    filled = [cell.strip("()[]") for cell in cells if not _BLANK.fullmatch(cell)]
    return bool(filled) and all(map(_is_unit, filled))


def _why_left_out(row: Sequence[str], places: Mapping[str, int]) -> str:
    def reasons() -> Iterator[str]:
        if row[0].startswith("#") and not row[0][1:].isdigit() and not _BLANK.fullmatch(row[0]):
            yield "it is a comment"
        if _SUMMARY.fullmatch(label := next(filter(None, row))):
            yield f"it is marked “{label}”"
        yield from (f"{each} is blank" for each, at in places.items() if _BLANK.fullmatch(row[at]))

    return next(reasons(), "")


def _agreed(stated: str, given: str) -> str:
    if given and _is_unit(stated) and Q_(1, stated) != Q_(1, given):
        raise UnitError(f"the file says {stated}, but units says {given}. Leave it out of units.")
    return given or stated


def _reading(cell: str, unit: str, heading: str) -> Quantity:
    require(bool(re.match(r"[-+]?\.?\d", cell)), f"{cell!r} is not a number. Mend it or clear it.")
    require(":" not in cell, f"{cell!r} is a clock time. Give the reading in seconds.")
    value = as_quantity(cell)
    if not value.unitless:
        return value
    if not unit:
        raise UnitError(
            f'the column has no unit. Put it in the heading, as in "Time (s)", or give '
            f'units={{"{heading}": "..."}}.'
        )
    return Q_(value.magnitude, unit)


def _column(name: str, heading: str, readings: Sequence[Quantity]) -> Quantity:
    unit = readings[0].units
    if not all(each.is_compatible_with(unit) for each in readings):
        raise UnitError(f"{name}: the readings of {heading} are in units of different kinds.")
    return Q_(np.array([each.m_as(unit) for each in readings], dtype=float), unit)
