"""What only the book needs: its contents, each chapter's drawings, the site and the slides."""
