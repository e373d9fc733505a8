"""Tell from a cell's failure whether it met confinement, and would have run outside it."""

import os
import re
from typing import Any

from pipeflow_grading.sandbox.runner import messages

_NETWORK = "papers cannot reach the network"
_SIGNS = {
    _NETWORK: r"(socket|urllib\S*|requests\S*)\.\w+: .*(not permitted|resol)|gaierror|"
    r"in socket: .*not permitted|name resolution|not resolve host|unable to resolve",
    "papers may read only Python's files and their own, and change only their own": (
        r"Permission denied|cross-device link|No module named 'pipeflow_grading|"
        r"No such file or directory: '(\.\./|\S*/pipeflow-\w+/\w+/tmp/)|unable to open database"
    ),
    "a paper has a limit on its processes, threads and files": (
        r"Resource temporarily unavailable|can't start new thread|Too many open files|"
        r"File too large|Cannot allocate memory|[Cc]annot fork"
    ),
    "it asked the system for something that papers may not have": (
        r"Operation not permitted|Function not implemented|AccessDenied|out of pty devices"
    ),
    "papers run in an IPython shell, with no kernel around it": "'Shell' object has no attribute",
}
_READ = 20_000  # characters


def refusal(message: dict[str, Any], outputs: list[messages.Output]) -> str:
    """The rule that a failed cell or ``!`` line ran into, if any.

    What it printed counts too, since that is where a program or a caught error says why.
    """
    error = message.get("error")
    if not isinstance(error, dict) and not message.get("command_failed"):
        return ""
    said = messages.text(error.get("causes"))[:_READ] if isinstance(error, dict) else ""
    printed = "".join(each["text"][-_READ:] for each in outputs[-5:] if "text" in each)
    lines = [line[:500] for line in f"{said}\n{printed}".splitlines()]
    for rule, sign in _SIGNS.items():
        if any(re.search(sign, line) for line in lines):
            return rule
    variable = re.search(r"in os: builtins.KeyError: '(\w+)'", said)
    if variable and variable[1] in os.environ:
        return "papers do not see the grader's environment variables"
    return ""
