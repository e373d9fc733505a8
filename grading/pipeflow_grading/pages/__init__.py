"""The pages made from a graded assignment: each student's feedback and the class report."""
