"""Sizing, repair and clearing: what to do about a verdict."""
