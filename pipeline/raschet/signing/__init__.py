"""PAdES and detached signatures, trust, and the certifying sheet."""
