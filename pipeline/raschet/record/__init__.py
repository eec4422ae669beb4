"""The frozen data in the middle: all that a calculation found and says."""
