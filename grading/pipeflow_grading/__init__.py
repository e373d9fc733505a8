"""The instructor's side of pipeflow: the bank, marking, grading and the command line."""

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pipeflow_grading.bank.loading import Bank

__all__ = ["load_bank"]


def load_bank(*folders: Path | str) -> "Bank":
    """The problems in these folders by id; with no folder, those that come with pipeflow.

    >>> load_bank()["crude-oil-collected"].answers(D="80 mm")["V"].round(3)
    <Quantity(0.737, 'meter / second')>
    """
    # Imported here, since SymPy and pint would slow the start of every command.
    from pipeflow_grading.bank.loading import load_folders
    from pipeflow_grading.resources import BANK

    return load_folders([Path(folder) for folder in folders] or [BANK])
