"""Print with Typst: the book, the formula sheet, and the means that exams share with them."""
