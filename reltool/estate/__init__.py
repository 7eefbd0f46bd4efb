"""Many structures at once, and what a CI service wants to hear of them."""
