"""Between specs and SAP2000 models."""
