"""A dossier to its output files: running, rendering, attachments, staleness and watching."""
