"""What the declaration of a problem holds, and how its working is calculated."""
