"""The frozen Project and its records: the only place where input is validated."""
