"""Formulas written once: evaluated on arrays, explained as text, exported to Excel."""
