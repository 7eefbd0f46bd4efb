"""Methods for any limit state: FORM, SORM, Monte Carlo, importance sampling and subset simulation."""
