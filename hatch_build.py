"""Make ``notebooks/pipeflow_book`` a package of the wheel, though the rest of its folder is data.

Hatch's ``sources`` cannot move a folder that is inside another, and a fixed ``force-include`` would
put a stale copy into editable installs.
"""

from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BookPackage(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version != "editable":
            build_data["force_include"]["notebooks/pipeflow_book"] = "pipeflow_book"
