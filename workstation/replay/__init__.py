"""Stepping through a past run, and forking it."""
