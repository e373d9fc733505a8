"""Networks: whole looped networks, balanced by the Hardy Cross method."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from pipeflow_grading.declare import Given, Number, Problem, Repeat, Sketch, Step, Table

TOLERANCE = 0.03  # leaves room for stopping where the statement allows
NUMERALS = ("I", "II", "III")


def legs(path: str, pipes: Mapping[str, object]) -> list[tuple[str, str]]:
    """The pipes along a path of junctions, each with "+" if the path follows its arrow."""
    return [("+", a + b) if a + b in pipes else ("-", b + a) for a, b in pairwise(path)]


def loss_along(path: str, pipes: Mapping[str, object], suffix: str = "") -> str:
    terms = (f"{sign} r_{p} * Q_{p}{suffix} * abs(Q_{p}{suffix})" for sign, p in legs(path, pipes))
    return " ".join(terms).removeprefix("+ ")


def hardy_cross(loops: Sequence[str], pipes: Mapping[str, object]) -> Iterator[Step]:
    """One pass: every loop's correction, and then every pipe's new flow."""
    changes = dict.fromkeys(pipes, "")
    for name, loop in zip(NUMERALS, loops, strict=False):
        first = name == NUMERALS[0]
        slopes = " + ".join(f"r_{pipe} * abs(Q_{pipe}_try)" for _, pipe in legs(loop, pipes))
        why = f"Go clockwise round loop {name}: {', '.join(loop[:-1])}."
        why += " A pipe counts as negative if you go against its arrow." * first
        yield Step(
            f"h_{name}", f"net loss round loop {name}", loss_along(loop, pipes, "_try"), "m", why
        )
        why = "The correction cancels that, to first order. Nothing below the line has a sign."
        yield Step(
            f"dQ_{name}",
            f"correction of loop {name}",
            f"-h_{name} / (2 * ({slopes}))",
            "L/s",
            why * first,
        )
        for sign, pipe in legs(loop, pipes):
            changes[pipe] += f" {sign} dQ_{name}"
    why = (
        "Add a loop's correction to a pipe whose arrow runs clockwise round it, and take it from "
        "the others."
    )
    why += " A shared pipe takes both its loops' corrections." * (len(loops) > 1)
    for index, (pipe, change) in enumerate(changes.items()):
        yield Step(
            f"Q_{pipe}_try",
            f"better flow in {pipe}",
            f"Q_{pipe}_try{change}",
            "L/s",
            why * (index == 0),
        )


def looped(
    *,
    id: str,
    title: str,
    sketch: str,
    draw_offs: Mapping[str, int],
    pipes: Mapping[str, tuple[int, str]],
    loops: Sequence[str],
    paths: Sequence[str],
) -> Problem:
    """A network that is fed at A.

    ``draw_offs`` are in L/s. ``pipes`` gives each pipe's resistance and first guess. ``loops`` go
    clockwise, and ``paths`` are the ways from A to the far junction.
    """
    *near, last = draw_offs
    far = paths[0][-1]
    settled = "Once the corrections have died away, the trial flows are the true ones."
    return Problem(
        id=id,
        title=title,
        topic="networks",
        section="hardy-cross",
        sketch=Sketch(f"networks_setups.{sketch}"),
        statement=rf"""
        This network is fed at A, and water is drawn off at {", ".join(near)} and {last}. Each pipe
        loses the head $r Q |Q|$. A flow is positive in the direction of its arrow, which is from
        the first letter of the pipe's name to the second. Choose your own trial flows, and repeat
        the Hardy Cross correction, by hand or in a Python loop, until every correction is smaller
        than 0.05 L/s.
        """,
        givens=[
            *(
                Given(
                    f"q_{node}",
                    f"draw-off at {node}",
                    f"{q / 1000} m**3/s",
                    ((q - 10) / 1000, (q + 10) / 1000, 0.005),
                )
                for node, q in draw_offs.items()
            ),
            *(
                Given(
                    f"r_{pipe}",
                    f"resistance of {pipe}",
                    f"{r} s**2/m**5",
                    (0.8 * r, 1.2 * r, r / 10),
                )
                for pipe, (r, _) in pipes.items()
            ),
        ],
        steps=[
            Repeat(
                {f"Q_{pipe}_try": guess for pipe, (_, guess) in pipes.items()},
                list(hardy_cross(loops, pipes)),
                "Begin with any flows that balance at every junction. The corrections never upset "
                "that balance, but neither will they mend it.",
            ),
            *(
                Step(f"Q_{pipe}", f"flow in {pipe}", f"Q_{pipe}_try", "L/s", settled * (index == 0))
                for index, pipe in enumerate(pipes)
            ),
            Table(
                "flows",
                "flow in each pipe, with its sign",
                {pipe: f"Q_{pipe}" for pipe in pipes},
                "L/s",
                "Check that each junction balances. A negative flow runs against its arrow.",
                points=len(pipes) + len(loops),
                tolerance=TOLERANCE,
            ),
            Number(
                "h_L",
                f"head lost between A and {far}",
                loss_along(paths[0], pipes),
                "m",
                "Every path between two junctions now loses the same head, so take any one.",
                also=[loss_along(path, pipes) for path in paths[1:]],
                tolerance=TOLERANCE,
            ),
        ],
        conditions=[f"abs(Q_{pipe}) > 0.01" for pipe in pipes],
    )


PROBLEMS = [
    looped(
        id="ring-main",
        title="A ring main, balanced",
        sketch="ring",
        draw_offs={"B": 25, "C": 50, "D": 20},
        pipes={
            "AB": (1500, "q_B + q_C / 2"),
            "BC": (4000, "q_C / 2"),
            "AD": (1000, "q_D + q_C / 2"),
            "DC": (2000, "q_C / 2"),
        },
        loops=["ABCDA"],
        paths=["ABC", "ADC"],
    ),
    looped(
        id="two-loop-network",
        title="A network of two loops",
        sketch="two_loops",
        draw_offs={"B": 20, "C": 45, "D": 50},
        pipes={
            "AB": (500, "q_B + q_C / 2 + q_D / 2"),
            "AC": (2500, "q_C / 2 + q_D / 2"),
            "BC": (3000, "q_C / 2"),
            "BD": (3500, "q_D / 2"),
            "CD": (2000, "q_D / 2"),
        },
        loops=["ABCA", "BDCB"],
        paths=["ABD", "ACD", "ABCD", "ACBD"],
    ),
    looped(
        id="two-loop-grid",
        title="Two city blocks",
        sketch="grid",
        draw_offs={"B": 45, "C": 45, "D": 25, "E": 20, "F": 20},
        pipes={
            "AB": (4500, "q_B + q_C"),
            "BC": (2000, "q_C"),
            "CD": (3000, "0"),
            "AF": (500, "q_D + q_E + q_F"),
            "FE": (500, "q_D + q_E"),
            "ED": (1000, "q_D"),
            "BE": (3500, "0"),
        },
        loops=["ABEFA", "BCDEB"],
        paths=["ABC", "AFEDC", "AFEBC", "ABEDC"],
    ),
    looped(
        id="three-loop-network",
        title="A network of three loops",
        sketch="three_loops",
        draw_offs={"B": 35, "C": 20, "D": 40, "E": 50},
        pipes={
            "AB": (6000, "q_B + q_D / 4"),
            "AC": (500, "q_C + 3 * q_D / 4 + q_E"),
            "BC": (4000, "-q_D / 4"),
            "BD": (3000, "q_D / 2"),
            "CD": (2000, "q_D / 2 + q_E / 4"),
            "CE": (5000, "3 * q_E / 4"),
            "DE": (4000, "q_E / 4"),
        },
        loops=["ABCA", "BDCB", "CDEC"],
        paths=["ACE", "ABDE", "ACDE", "ABCE", "ABCDE", "ACBDE", "ABDCE"],
    ),
]
