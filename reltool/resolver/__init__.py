"""From specs and library names to frozen inputs in base units, each with its origin."""
