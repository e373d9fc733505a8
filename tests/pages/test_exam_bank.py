"""Any problem of the bank may be set in an exam."""

from pipeflow_book.pdf.draft import Draft
from pipeflow_grading.assignment import wording
from pipeflow_grading.assignment.worked import worked
from pipeflow_grading.bank.loading import load_bank


def test_every_problem_and_solution_can_be_typeset():
    warnings = []
    draft, pieces = Draft(warnings.append), []
    for problem in load_bank().values():
        texts = [wording.statement(problem), wording.symbol_table(problem)]
        texts += [*map(wording.question, problem.parts), *worked(problem).values()]
        pieces.append("#" + draft.prose("\n\n".join(texts)))
    # Typst finds a bad formula without laying it out, which would take most of the time.
    (pdf,) = draft.pdfs(["#let unshown = [" + "\n".join(pieces) + "]"], tagged=False)
    assert pdf.startswith(b"%PDF") and warnings == []
