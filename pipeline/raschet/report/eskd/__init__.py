"""The ruled forms, and the rules for breaking text into sheets."""
