"""Score check_working on a list of right workings, each also spoiled one line at a time.

python benchmarks/working.py [FILE]. Times are processor time.
"""

import sys
import time
import tomllib
from collections import Counter
from pathlib import Path
from statistics import median

from pipeflow_nb import check_working


def score(path: Path) -> None:
    counts: Counter[str] = Counter()
    times = []
    for case in tomllib.loads(path.read_text(encoding="utf-8"))["working"]:
        written = case["lines"].splitlines() if isinstance(case["lines"], str) else case["lines"]
        right = [line for line in written if line.partition("#")[0].strip()]
        for slip in [None, *case.get("spoiled", [])]:
            number, lines = slip["line"] if slip else None, list(right)
            if slip:
                lines[slip["line"] - 1] = slip["text"]
            start = time.process_time()
            try:
                report = check_working(lines, case.get("given", ()), case.get("functions"))
            except ValueError as error:
                print(f"{case['name']}: {error}")
                counts["spoiled" if slip else "refused"] += 1
                continue
            times.append(time.process_time() - start)
            if slip:
                counts.update(spoiled=1, found=report.first_wrong == number)
                counts["later"] += len(report.lines[number:])
                counts["blamed"] += sum(x.verdict == "wrong" for x in report.lines[number:])
                faults = [] if report.first_wrong == number else [report.lines[slip["line"] - 1]]
            else:
                counts.update(line.verdict for line in report.lines)
                faults = [line for line in report.lines if line.verdict != "right"]
            for line in faults:
                print(f"{case['name']}{' (spoiled)' if slip else ''}: {line}")
    total = counts["right"] + counts["wrong"] + counts["undecided"]
    print(
        f"\nRight lines: {total}; called wrong {counts['wrong']}; undecided {counts['undecided']}"
    )
    print(f"Workings whose givens were refused: {counts['refused']}")
    print(f"First wrong line found: {counts['found']} of {counts['spoiled']}")
    print(f"Lines after a spoiled one called wrong: {counts['blamed']} of {counts['later']}")
    print(f"Seconds for a working: median {median(times):.2f}, most {max(times):.2f}")
    print(f"Over a second: {sum(x > 1 for x in times)} of {len(times)}")


if __name__ == "__main__":
    score(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).with_name("workings.toml"))
