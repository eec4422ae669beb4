"""Valve lists and catalogues, as .xlsx or CSV files whose columns are fields of a dossier."""
