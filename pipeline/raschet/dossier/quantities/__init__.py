"""Numbers and units as engineers type them."""
