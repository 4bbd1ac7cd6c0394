"""Reading and writing files, as plain data."""
