"""Whole-file writes, safe names, worker processes, and messages in two languages."""
