"""Sections 2 and 3 of the РТМ: the size of the valve, and the regime at each operating point."""
