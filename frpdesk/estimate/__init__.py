"""Take-off, weight and cost."""
