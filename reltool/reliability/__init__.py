"""From the checks to β.

`components` gives a member's checks with their random variables. `tabulation` and `surfaces` find the loads
under which they fail, `fragility` the distribution of that load, and `capacity` that of the ground snow which
brings it. `indices` integrates the capacity against the site's snow, and `simulation` checks all this.
"""
