"""Other programs' files: spreadsheets."""
