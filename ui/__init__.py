"""The window and the command line."""

import gc

gc.set_threshold(50_000)  # importing makes many objects and no garbage
