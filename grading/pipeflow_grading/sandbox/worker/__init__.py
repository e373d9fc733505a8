"""The untrusted side: the warm process and its forks, where student code runs.

Nothing here may import the bank, the key or the gradebook. Each side writes one JSON value a line.

    grader -> fork   the paper's settings, then lists of cells
    fork -> grader   {"ready"}; then for each cell any {"at"} and {"answers"}, and one {"done"}
"""
