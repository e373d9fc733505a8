"""Class lists, downloads and gradebooks from Canvas, Moodle and Blackboard."""
