"""Published values and exact theory, recomputed. The tests use these same cases."""
