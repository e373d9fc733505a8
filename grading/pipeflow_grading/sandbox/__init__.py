"""Run untrusted cells in confined processes. Nothing here knows of courses."""
