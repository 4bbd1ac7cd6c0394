"""Plies, stacks and lamination theory."""
