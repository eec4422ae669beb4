"""Sections 4 to 6 of the РТМ: the characteristics that are required, and how a real valve meets them."""
