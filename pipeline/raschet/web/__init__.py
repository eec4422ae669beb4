"""The local page: a form for any dossier, in Russian."""
