"""A course folder: an ordinary nbgrader course with a bank, a seed and a course.toml."""

from pipeflow_grading.course.folder import Course

__all__ = ["Course"]
