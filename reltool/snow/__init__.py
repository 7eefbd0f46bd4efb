"""Snow on the ground: its distribution as a load."""
