"""The cells of a table's file, whatever its format."""
