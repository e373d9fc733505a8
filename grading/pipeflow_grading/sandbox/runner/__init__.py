"""The grader's side of running a paper. It trusts nothing that a paper's process sends."""
