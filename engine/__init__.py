"""The exchange: a deterministic state machine with no Django, no I/O, no wall clock and no global randomness."""
