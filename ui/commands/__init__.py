"""The command line. Only the window, which it may open, imports Qt widgets."""
