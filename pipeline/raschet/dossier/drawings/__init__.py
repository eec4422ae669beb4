"""The dossier's own drawings."""
