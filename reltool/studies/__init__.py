"""Many cases at once: grids, calibration, comparison of codes, estates and baselines."""
