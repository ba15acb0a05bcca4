"""Scenarios, and the bots that trade in them."""
