from functools import cache

from pipeflow_grading import load_bank
from pipeflow_nb.formula.plain import from_plain, to_plain
from pipeflow_nb.tutor.judge import judge

bank = cache(load_bank)


def verdicts(problem, answers, **options):
    """Judge answers after the trip that they make from a student's process to the marker."""
    problem = bank()[problem] if isinstance(problem, str) else problem
    sent = {name: from_plain(to_plain(value)) for name, value in answers.items()}
    return judge(problem, sent, **options)
