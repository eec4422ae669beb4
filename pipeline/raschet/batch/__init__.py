"""A report for each row of a valve list, and their summary."""
