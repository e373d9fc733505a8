"""Time a practice set's first verdict on the site, beside bare JupyterLite's first cell.

Bare JupyterLite is the same application and Pyodide with only the kernel's own packages, as they
are published. Each is opened twice in one new browser profile: cold, then cached.
"""

import os
import shutil
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import nbformat
import psutil
from playwright.sync_api import sync_playwright

from benchmarks.commands import pipeflow, show
from benchmarks.hosting import NotebookPage, hosted
from pipeflow_grading.base.storage import write_whole
from pipeflow_grading.pages.site import fetching, lite, runtime

NOT_THE_KERNELS = (
    "flexcache",
    "flexparser",
    "fluids",
    "mpmath",
    "numpy",
    "pint",
    "platformdirs",
    "sympy",
)
JEDI = ("jedi==0.19.2", "parso==0.8.5")
PROBLEM = "velocity-at-radius"


def build_bare(folder: Path) -> None:
    def fetch(into: Path) -> None:
        command: list[str | Path] = [sys.executable, "-m", "pip", "download", "--no-deps", *JEDI]
        fetching.run_tool("fetch jedi", command, into, "")

    jedi = fetching.cached(f"wheels-{fetching.digest(*JEDI)}", fetch).glob("*.whl")
    wheels = runtime.by_name([*runtime.kernel_wheels(), *fetching.wheels(), *jedi])
    files, kernel = runtime.pyodide_files(
        (fetching.pyodide() / "python_stdlib.zip").read_bytes(),
        {name: wheel for name, wheel in wheels.items() if name not in NOT_THE_KERNELS},
    )
    notebook = nbformat.v4.new_notebook(
        cells=[nbformat.v4.new_code_cell("6 * 7", id="first")],
        metadata={"kernelspec": {"name": "python", "display_name": "Python"}},
    )
    files |= lite.content_files({"bare.ipynb": nbformat.writes(notebook).encode()})
    for name, content in (files | lite.lite_files(kernel)).items():
        write_whole(folder / name, content)


def first_cell(notebook: NotebookPage) -> None:
    assert notebook.run("first") == "42"


def first_verdict(notebook: NotebookPage) -> None:
    """A wrong answer, since its verdict takes longer than a right one's."""
    notebook.run("setup")
    answer = f'given, answer = paper.problem("{PROBLEM}")\nanswer.u = Q_(1.234, "m/s")'
    notebook.type(f"{PROBLEM}--1--answer", answer)
    notebook.run(f"{PROBLEM}--1--answer")
    assert "✗" in (verdict := notebook.run(f"{PROBLEM}--1--mark")), verdict


def processor_seconds() -> float:
    """Of the browser's processes, living or ended."""
    total = 0.0
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            total += sum(process.cpu_times()[:4])
    return total


def visit(
    label: str, root: Path, address: str, work: Callable[[NotebookPage], None]
) -> list[tuple[float, float]]:
    """Wall and processor seconds, cold and then cached."""
    names = (os.environ.get("PIPEFLOW_BROWSER", "chromium"), "chromium-browser", "google-chrome")
    chromium, times = next(filter(None, map(shutil.which, names)), None), []
    with (
        hosted(root) as host,
        sync_playwright() as driver,
        tempfile.TemporaryDirectory() as profile,
    ):
        browser = driver.chromium.launch_persistent_context(
            profile, executable_path=chromium, args=["--disable-gpu"]
        )
        notebook = NotebookPage(browser.new_page())
        for state in ("cold", "cached"):
            notebook.page.goto("about:blank")
            host.sent.clear()
            start, used = time.perf_counter(), processor_seconds()
            notebook.page.goto(host.address + address, wait_until="commit")
            notebook.wait()
            work(notebook)
            times.append((time.perf_counter() - start, processor_seconds() - used))
            figures = "{:6.1f} s, {:5.1f} s of processor".format(*times[-1])
            print(f"{label + ', ' + state:<42}{figures}, {host.megabytes:4.1f} MB", flush=True)
        browser.close()
    return times


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        pipeflow(root, "init", "course")
        pipeflow(root / "course", "release", "pipe-laminar")
        show("pipeflow site", pipeflow(root / "course", "site", str(root / "site")))
        size = sum(path.stat().st_size for path in (root / "site").rglob("*") if path.is_file())
        print(f"the whole folder: {size / 1e6:.0f} MB")
        build_bare(root / "bare")
        address = "bare/notebooks/index.html?path=bare.ipynb"
        bare = visit("bare JupyterLite's first cell", root, address, first_cell)
        ours = visit("first verdict", root, "site/run/pipe-laminar-practice.html", first_verdict)
    for state, mine, theirs in zip(("cold", "cached"), ours, bare, strict=True):
        wall, processor = (a / b for a, b in zip(mine, theirs, strict=True))
        print(f"{state}: {wall:.2f} times bare's, {processor:.2f} in processor time (target 1.5)")


if __name__ == "__main__":
    main()
