"""Time the printing of an exam, whole command: papers, keys and the file of them all.

``python -m benchmarks.exam [STUDENTS [ASSIGNMENT]]``
"""

import os
import sys
import tempfile
from pathlib import Path

from benchmarks.commands import pipeflow, show

NAMES = ("Sample", "Образец", "样本", "نموذج", "नमूना")


def main(students: str = "200", assignment: str = "pipe-laminar") -> None:
    with tempfile.TemporaryDirectory() as scratch:
        roster, course = Path(scratch, "class.csv"), Path(scratch, "course")
        rows = (f"sample{n:03},{NAMES[n % len(NAMES)]},{n}\n" for n in range(int(students)))
        roster.write_text("id,first_name,last_name\n" + "".join(rows), encoding="utf-8")
        pipeflow(roster.parent, "init", str(course), "--roster", str(roster))
        pipeflow(course, "release", assignment)
        before = os.times()
        timed = pipeflow(course, "exam", assignment)
        processor = sum(os.times()[2:4]) - sum(before[2:4])
        folder = course / "exams" / assignment
        papers, keys = (len(list(each.glob("sample*.pdf"))) for each in (folder, folder / "keys"))
        show(f"{papers} papers and {keys} keys (target 60 s for 200)", timed)
        print(f"processor time: {processor:.1f} s")
        print(f"all-papers.pdf: {(folder / 'all-papers.pdf').stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    main(*sys.argv[1:])
