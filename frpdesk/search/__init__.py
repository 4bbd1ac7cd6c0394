"""The lightest or cheapest design that passes, found by replaying the ordinary checks on arrays."""
