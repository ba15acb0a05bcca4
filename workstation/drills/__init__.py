"""Questions generated from a seed, endless drills on them, and the auction lab."""
