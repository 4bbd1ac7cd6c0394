"""Bringing tables into the window, and sending them out as templates."""
