"""Many designs, one row each."""
