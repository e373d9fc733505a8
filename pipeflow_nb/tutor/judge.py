"""Judge a student's answers to a problem, part by part."""

from collections.abc import Callable, Mapping, Sequence

from pipeflow_nb.problem.parts import Choice, Number, Table
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.problem.whole import WholeDerivation
from pipeflow_nb.tutor.judge_algebra import judge_steps
from pipeflow_nb.tutor.judge_numbers import NumberJudge
from pipeflow_nb.tutor.judge_whole import judge_whole
from pipeflow_nb.tutor.judgement import Judgement, Policy


def judge(
    problem: Problem,
    answers: Mapping[str, object],
    *,
    row: Sequence[float] | None = None,
    orders: Mapping[str, Sequence[int]] | None = None,
    policy: Policy | None = None,
) -> dict[str, Judgement]:
    """A verdict for every part but the written ones. This never raises.

    ``answers`` are as :func:`pipeflow_nb.formula.plain.from_plain` gives them. ``row`` holds the
    student's givens and ``orders`` the order of each choice's options; both default to the
    problem's own.
    """
    policy = policy or Policy()
    verdicts: dict[str, Judgement] = {}
    try:
        if problem.derivation:
            steps = problem.derivation
            verdicts |= judge_steps(problem.symbols, steps, answers, policy, problem.neighbours)
    except Exception as error:
        verdicts |= {step.name: _fault(error) for step in problem.derivation}

    numbers = NumberJudge(problem, problem.si_givens(row), policy)
    for part in problem.parts:
        answer = answers.get(part.name)
        if isinstance(part, Number):
            verdicts[part.name] = _guarded(numbers.number, part, answer)
        elif isinstance(part, Table):
            verdicts[part.name] = _guarded(numbers.table, part, answer)
        elif isinstance(part, WholeDerivation):
            verdicts[part.name] = _guarded(judge_whole, problem.symbols, part, answer, policy)
        elif isinstance(part, Choice):
            order = (orders or {}).get(part.name, range(len(part.options)))
            verdicts[part.name] = _guarded(numbers.choice, part, answer, order)
    names = [part.name for part in problem.parts if part.name in verdicts]
    return {name: _guarded(numbers.in_hindsight, name, verdicts[name]) for name in names}


def _guarded(verdict: Callable[..., Judgement], *arguments: object) -> Judgement:
    try:
        return verdict(*arguments)
    except Exception as error:
        return _fault(error)


def _fault(error: Exception) -> Judgement:
    message = (
        "The marker failed on this part, through no fault of the answer. "
        f"The instructor must mark it. ({type(error).__name__}: {error})"
    )
    return Judgement("fault", 0, message)
