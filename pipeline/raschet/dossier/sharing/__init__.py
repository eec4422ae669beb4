"""What many dossiers share: common files, and named values."""
