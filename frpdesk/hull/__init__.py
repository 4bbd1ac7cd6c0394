"""The form of the hull."""
