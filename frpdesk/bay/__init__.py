"""Finite elements of a few frame bays, in N, mm and MPa."""
