"""Distributions and the integration of limit states. Numbers and arrays in, numbers and arrays out."""
