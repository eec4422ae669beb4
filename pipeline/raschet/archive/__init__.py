"""Signatures, and the store of signed revisions."""
