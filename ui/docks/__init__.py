"""The docked editors and result views."""
