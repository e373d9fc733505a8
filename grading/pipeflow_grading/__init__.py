"""The instructor's side of pipeflow: the bank, marking, grading and the command line."""

from importlib.util import module_from_spec, spec_from_file_location
from typing import TYPE_CHECKING, Any

from pipeflow_grading.base import moved, resources

if TYPE_CHECKING:  # the table of names supplies it when asked, since the bank is slow to import
    from pipeflow_grading.bank.loading import load_bank

__all__ = ["load_bank"]


def _keep_old_paths() -> None:
    # By path, since importing pipeflow_nb would load pint at the start of every command.
    path = resources.package_folder("pipeflow_nb") / "aliases.py"
    spec: Any = spec_from_file_location("pipeflow_nb.aliases", path)
    aliases = module_from_spec(spec)
    spec.loader.exec_module(aliases)
    aliases.Aliases(moved.MODULES, moved.NAMES).install()


_keep_old_paths()
