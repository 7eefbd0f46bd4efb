"""Linear analysis of structures and the loads on a roof, in kN and m."""
