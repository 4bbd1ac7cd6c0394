"""Examples, the shipped material library and icons."""
