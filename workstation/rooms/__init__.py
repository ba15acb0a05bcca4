"""A running room: its seats, clock, journal, recovery and broadcast."""
