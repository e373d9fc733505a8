"""The book: executed chapters, the HTML pages and slides made from them, and a working copy."""
