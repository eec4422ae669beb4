"""Text and formulas, set in the report's fonts."""
