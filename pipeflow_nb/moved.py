"""Where the modules and names of earlier releases are now. See :mod:`pipeflow_nb.aliases`."""

MODULES = {
    ("pipeflow_nb.check", "pipeflow_nb.formula"): (
        "tree notation printing reading=parsing numeric=evaluation calculus solvers "
        "formula=answer plain"
    ),
    ("pipeflow_nb.tutor", "pipeflow_nb.problem"): (
        "parts problem algebra arithmetic working derivation algebra_space=space "
        "algebra_sympy=to_sympy"
    ),
    ("pipeflow_nb.tutor", "pipeflow_nb.tutor"): (
        "reading=form slips=mistakes algebra_slips=algebra_mistakes unseen_slips=unseen_mistakes"
    ),
    ("pipeflow_nb", "pipeflow_nb"): "figures=plots",
    ("pipeflow_nb.figures", "pipeflow_book.drawings"): (
        "turbulent regimes_setups pipelines basics pipelines_setups moody networks_setups "
        "turbulent_setups regimes networks derivation_setups entrance pipe_setups friction "
        "laminar viscometry_setups bearings plates_setups plates variations bearings_setups "
        "viscometers"
    ),
    ("pipeflow_nb.figures", "pipeflow_nb.plots"): (
        "pictures pipeline_lines network_plan explorer sketch controls style"
    ),
    ("pipeflow_nb.symbolic.explorer", "pipeflow_nb.symbolic.explorer"): (
        "newtonian=solving power_law=solving bingham=solving"
    ),
}
NAMES = {
    ("pipeflow_nb.tutor.judge_numbers", "pipeflow_nb.tutor"): "reading=form",
    ("pipeflow_nb.problem.algebra", "pipeflow_nb.problem.algebra"): "Step=AlgebraStep",
    ("pipeflow_nb.symbolic.explorer.steps", "pipeflow_nb.symbolic.explorer.steps"): (
        "Step=Stage Solution=SolvedFlow"
    ),
    ("pipeflow_nb.symbolic.explorer.chain", "pipeflow_nb.symbolic.explorer.chain"): (
        "Derivation=Chain"
    ),
    ("pipeflow_nb.flow.display", "pipeflow_nb.flow.display"): "Table=ResultTable",
    ("pipeflow_nb.flow.display", "pipeflow_nb.units.columns"): (
        "figures=significant fixed places_for column"
    ),
    ("pipeflow_nb.flow.display", "pipeflow_nb.units.errors"): "some_of",
    ("pipeflow_nb.plots.controls", "pipeflow_nb.plots.controls"): "Choice=Menu",
    ("pipeflow_nb.tutor.form", "pipeflow_nb.tutor.form"): "Reading=NumericAnswer",
    ("pipeflow_nb.tutor.judge_numbers", "pipeflow_nb.tutor.judge_numbers"): "Examiner=NumberJudge",
    ("pipeflow_nb.tutor.judge_algebra", "pipeflow_nb.problem.to_sympy"): "key_of sympy_symbols",
    ("pipeflow_nb.tutor.judge_algebra", "pipeflow_nb.tutor.algebra_form"): "form_fault",
}
