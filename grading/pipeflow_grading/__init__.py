"""The instructor's side of pipeflow: the bank, marking, grading and the command line."""
