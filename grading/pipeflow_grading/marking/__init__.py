"""Turn a student's answers into marks, with the key of a released assignment."""
