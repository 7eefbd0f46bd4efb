"""SAP2000 text files: models in the table format and the old block format, and printed results."""
