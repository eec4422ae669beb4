"""After a design change: what moved, the next change, and which reports to rebuild."""
