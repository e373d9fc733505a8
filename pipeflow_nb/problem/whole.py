"""How a whole derivation is declared: its laws, and a model route through its milestones.

Equations are text in the notation of ``check_working``. No student sees the laws or the givens.
"""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import ClassVar


def _as_lines(text: str | Sequence[str]) -> tuple[str, ...]:
    lines = text.splitlines() if isinstance(text, str) else text
    return tuple(line.strip() for line in lines if line.strip())


@dataclass(frozen=True)
class Milestone:
    """A stretch of the model route. Its last line, from first side to last, is what earns points.

    Another route may pass a milestone by, unless the question has ``asked`` for it.
    """

    label: str
    lines: Sequence[str]
    why: str
    points: float = 1
    asked: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "lines", _as_lines(self.lines))


@dataclass(frozen=True)
class WholeDerivation:
    """A part that is answered with lines of working, by any route. The last milestone is its goal.

    ``laws`` are the physics that the student must bring in. ``given`` holds what earns nothing:
    what the statement says, boundary conditions, and what the spare symbols mean.
    """

    kind: ClassVar[str] = "derivation"

    name: str
    label: str
    _: KW_ONLY
    laws: Sequence[str]
    milestones: Sequence[Milestone]
    given: Sequence[str] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "laws", _as_lines(self.laws))
        object.__setattr__(self, "given", _as_lines(self.given))
        object.__setattr__(self, "milestones", tuple(self.milestones))

    @property
    def points(self) -> float:
        return sum(milestone.points for milestone in self.milestones)

    @property
    def model(self) -> list[str]:
        return [line for milestone in self.milestones for line in milestone.lines]
