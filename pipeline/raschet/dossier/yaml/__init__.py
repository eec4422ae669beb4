"""YAML and JSON text, read with its line numbers and written without losing a comment."""
