"""Sizing, studies over many cases, and the calibration of partial factors."""
