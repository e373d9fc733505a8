"""Judge an answer to a problem. No key is held here."""
