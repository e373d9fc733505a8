"""nbgrader's settings for this course. Dates, marking and the late policy are in course.toml."""

import secrets
import sys
import tomllib
from pathlib import Path

from sqlalchemy import URL

c = get_config()  # noqa: F821
root = Path(__file__).resolve().parent

# The formgrader reads this file while it runs, so a slip in course.toml must not stop it.
try:
    data = (root / "course.toml").read_bytes()
    course = tomllib.loads(data.decode("utf-16" if b"\0" in data else "utf-8-sig"))["course"]
except (OSError, ValueError, KeyError) as error:
    print(f"course.toml cannot be read ({error}). pipeflow says more.", file=sys.stderr)
    course = {}

c.CourseDirectory.root = str(root)
c.CourseDirectory.db_url = str(URL.create("sqlite", database=str(root / "gradebook.db")))
c.CourseDirectory.course_id = str(course.get("id", "pipeflow"))
c.Exchange.root = str(root / Path(str(course.get("exchange", "exchange"))).expanduser())

if set(str(root)) & set("[*?"):  # nbgrader would read this path as a pattern
    from pipeflow_grading.course.odd_names import take_literally

    take_literally(root)

# A submitted copy of our packages would be imported in place of the installed ones.
c.CourseDirectory.ignore = [
    *(".ipynb_checkpoints", "*.pyc", "__pycache__", "feedback"),
    *("pipeflow_nb", "pipeflow_nb.py", "pipeflow_grading", "pipeflow_grading.py"),
]

# A test cell that is deleted or skipped would earn full marks.
c.OverwriteCells.add_missing_cells = True
c.Execute.skip_cells_with_tag = secrets.token_hex()

c.ClearSolutions.code_stub = {"python": "# Your working"}
c.ClearSolutions.text_stub = "Write your answer here."

c.AssignLatePenalties.plugin_class = "pipeflow_grading.course.plugin.LatePlugin"

# Keep students' scripts out of the formgrader. Its Markdown passes through strip_files_prefix.
c.HTMLExporter.sanitize_html = True
c.HTMLExporter.exclude_raw = True
c.HTMLExporter.filters = dict.fromkeys(
    ("clean_html", "strip_files_prefix"), "pipeflow_grading.course.formgrader.inert"
)
