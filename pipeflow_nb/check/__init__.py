"""Compare quantities, expressions and equations."""
