"""Trainers, people and classes, and who a browser is."""
