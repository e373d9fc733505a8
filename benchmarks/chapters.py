"""Time each chapter from top to bottom, and each slider's redraw.

Run ``python -m benchmarks.chapters [stem ...]``. A chapter's time includes starting its kernel.
A redraw is timed in the kernel, from the control's change to the new PNG, at settings that span
the control's range. The figure given is the median for the chapter's slowest control.
"""

import json
import sys
import time

from nbformat import v4

from pipeflow_grading.cli.chapters import execute, find_sources, read_source

RUN_TARGET, REDRAW_TARGET = 20, 0.2  # seconds

# Runs as one more cell, in which IPython's Out still holds each panel that the chapter showed.
MOVE_EVERY_CONTROL = """
def _move_every_control():
    import json, statistics, time
    from pipeflow_nb.plots import Menu, Sliders

    began, medians = time.perf_counter(), {}
    for number, panel in Out.items():
        for name, control in panel.controls.items() if isinstance(panel, Sliders) else ():
            if isinstance(control, Menu):
                settings = control.ends
            else:
                settings = [control.low + (control.high - control.low) * n / 4 for n in range(5)]
            widget, times = panel.inputs[name], []
            for setting in (*settings, control.value):
                before, start = widget.value, time.perf_counter()
                widget.value = setting
                if widget.value != before:
                    times.append(time.perf_counter() - start)
                assert not panel.message.value, f"{control.label}: {panel.message.value}"
            medians[f"cell {number}, {control.label}"] = statistics.median(times)
    print(json.dumps([medians, time.perf_counter() - began]))

_move_every_control()
"""


def main() -> None:
    print(f"{'chapter':28}{'run (s)':>8}{'controls':>10}{'redraw (ms)':>13}  slowest control")
    runs, redraws = [], []
    for source in find_sources(sys.argv[1:]):
        notebook = read_source(source)
        notebook.cells.append(v4.new_code_cell(MOVE_EVERY_CONTROL))
        start = time.perf_counter()
        execute(notebook, source.name)
        medians, moving = json.loads(notebook.cells[-1].outputs[-1].text)
        slowest = max(medians, key=medians.get)
        runs.append(time.perf_counter() - start - moving)
        redraws.append(medians[slowest])
        figures = f"{runs[-1]:8.1f}{len(medians):10}{1000 * redraws[-1]:13.0f}"
        print(f"{source.stem:28}{figures}  {slowest}", flush=True)
    print(f"Slowest chapter: {max(runs):.1f} s (target {RUN_TARGET} s).")
    print(f"Slowest redraw: {1000 * max(redraws):.0f} ms (target {1000 * REDRAW_TARGET:.0f} ms).")


if __name__ == "__main__":
    main()
