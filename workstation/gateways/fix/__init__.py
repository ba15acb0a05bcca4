"""FIX order entry, drop copy and reference data."""
