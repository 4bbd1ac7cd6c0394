"""One reader for every table that users bring: files of any usual kind, and the clipboard."""
