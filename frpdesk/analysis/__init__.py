"""Project in, Results out. Each stage remembers its last inputs, so an edit recomputes only what it touched."""
