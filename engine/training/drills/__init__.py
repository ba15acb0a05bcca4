"""Exercises generated from a seed. Each is played on the engine, and its key is what the engine did."""
