"""The one error that the command line shows without a traceback."""


class PipeflowError(Exception):
    """Something the user can mend. The message says what happened, then what to do."""
