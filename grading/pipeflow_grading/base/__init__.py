"""Errors, stored files, and where the installed resources are."""
