"""The loads on a structure: its weight, each arrangement of snow, wind, and their combinations."""
