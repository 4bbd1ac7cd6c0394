"""Changes to a whole boat, each of which gives a new project."""
