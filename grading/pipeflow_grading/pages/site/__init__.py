"""The course as a static web site, whose notebooks run in the student's browser."""
