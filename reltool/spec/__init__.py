"""The files that users write: YAML with positions, units, and the model of each kind."""
