"""Results as HTML and PDF. Nothing is calculated here."""
