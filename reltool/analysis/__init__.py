"""Forces in a space frame, of which plane frames and trusses are special cases. In kN and m."""
