"""Panels, profiles, section properties and buckling."""
