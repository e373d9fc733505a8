"""The HTML book and its slides, made from the executed chapters."""
