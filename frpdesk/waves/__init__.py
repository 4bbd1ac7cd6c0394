"""Loads on the hull girder, in still water and in waves."""
