"""The page on which a person marks one question at a time, and where it keeps its files."""

SCHEMES = ".pipeflow/marking/schemes"  # next year's course has these too
TICKS = ".pipeflow/marking/ticks"
WINDOWS = ".pipeflow/marking/windows.json"
