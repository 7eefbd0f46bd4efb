"""Section properties and the formulas of member resistance, in mm and MPa."""
