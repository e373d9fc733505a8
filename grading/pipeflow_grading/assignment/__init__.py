"""Turn problems into an assignment: its record, its notebook and its handout."""
