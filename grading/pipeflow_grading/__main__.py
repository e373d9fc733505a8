"""Run the command line as ``python -m pipeflow_grading``."""

from pipeflow_grading.cli import main

if __name__ == "__main__":
    main()
