"""Load problem files, check them, and draw per-student numbers for them."""
