"""Each chapter's drawings, and the sketches in the statements of problems."""
