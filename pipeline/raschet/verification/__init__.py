"""Whether a PDF is what its dossier gives."""
