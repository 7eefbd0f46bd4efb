"""From a resolved structure to the class of each member."""
