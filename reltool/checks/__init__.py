"""Checks: pure functions from a member, its forces and its strengths to a utilisation, on arrays.

The code check calls them with design values, and reliability with random ones. A module of this package that
defines `CHECKS` is found by `check.every_check`.
"""
