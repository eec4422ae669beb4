"""The kinds of duty. Each turns its part of the dossier into operating points."""
