"""Seeded papers for measuring the marker. Nothing here uses the marker's rules to make them."""
