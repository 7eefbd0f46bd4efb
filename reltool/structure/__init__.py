"""The frozen values that every stage shares. In kN, m and years; sections and steel in mm and MPa."""
