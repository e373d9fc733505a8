"""Change one number at a time in the cells that box a result, and see whether a check objects.

``python -m tests.book.mutate [--sample N] [stem ...]`` prints a line for each mutant. Its fate is
``caught`` if the chapter then fails, ``harmless`` if the result did not change (a solver's first
guess, say), and ``survived`` if a wrong result went unchallenged by the chapter's own checks.
"""

import argparse
import ast
import contextlib
import copy
import io
import os
import random
import signal

import scipy.integrate  # noqa: F401 (loaded once, for every fork)

import pipeflow_nb.plots  # noqa: F401
from pipeflow_nb.symbolic import results
from tests.book.support import WRITTEN, cells_of

FATES = ("caught", "harmless", "survived")


def steps_of(chapter):
    """Each code cell's tree and the results that it boxed. Drawing is left out, as it is slow."""
    for cell in cells_of(chapter, "code"):
        if cell["source"].startswith("%%working"):
            continue
        tree, outputs = ast.parse(cell["source"]), cell["outputs"]
        if len(outputs) == 1 and "image/png" in outputs[0].get("data", {}):
            tree.body.pop()
        marks = [output.get("metadata", {}).get("pipeflow", {}) for output in outputs]
        yield tree, {m["result"]["name"]: m["result"]["latex"] for m in marks if "result" in m}


def numbers(tree):
    indices = {node.slice for node in ast.walk(tree) if isinstance(node, ast.Subscript)}
    constants = (node for node in ast.walk(tree) if isinstance(node, ast.Constant))
    return [n for n in constants if type(n.value) in (int, float) and n not in indices]


def run(tree, names):
    with contextlib.redirect_stdout(io.StringIO()):
        exec(compile(tree, "<cell>", "exec"), names)


def forked(job, *arguments):
    """The exit status of a job that is run in a copy of this process."""
    if (child := os.fork()) == 0:
        status = len(FATES)
        try:
            status = job(*arguments)
        finally:
            os._exit(status)
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def fate(steps, which, names):
    (tree, boxed), *later = copy.deepcopy(steps)
    number = numbers(tree)[which]
    number.value = number.value * 1.2 if isinstance(number.value, float) else number.value + 1
    signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_VIRTUAL, 20)  # A chapter that no longer ends fails too.
    try:
        run(tree, names)
        if all(results._RESULTS[name].latex == latex for name, latex in boxed.items()):
            return FATES.index("harmless")
        for tree, _ in later:
            run(tree, names)
    except (Exception, KeyboardInterrupt):
        return FATES.index("caught")
    return FATES.index("survived")


def try_chapter(chapter, sample):
    steps = list(steps_of(chapter))
    places = [
        (step, which)
        for step, (tree, boxed) in enumerate(steps)
        for which in range(len(numbers(tree)) if boxed else 0)
    ]
    chosen = random.Random(chapter.stem).sample(places, min(sample or len(places), len(places)))
    names = {}
    for step, (tree, boxed) in enumerate(steps[: max(chosen)[0] + 1]):
        for which in sorted(which for at, which in chosen if at == step):
            outcome, number = FATES[forked(fate, steps[step:], which, names)], numbers(tree)[which]
            where = f"{number.value} on line {number.lineno} of {', '.join(boxed)}"
            print(outcome, chapter.stem, where, flush=True)
        run(tree, names)
    return 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", type=int, help="mutants in each chapter; by default, all")
    parser.add_argument("stems", nargs="*", default=[""])
    options = parser.parse_args()
    for each in WRITTEN:
        if each.stem.startswith(tuple(options.stems)) and forked(try_chapter, each, options.sample):
            raise SystemExit(f"{each.stem} fails with nothing changed.")
