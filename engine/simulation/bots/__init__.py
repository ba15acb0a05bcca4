"""Seeded traders that make a market around the students.

The bots remember nothing. Each decision follows from the seed, the time, their own orders and what the exchange
publishes, so a room that is rebuilt from its events goes on exactly as the live one would have.
"""

from engine.simulation.bots.market import Bots

__all__ = ["Bots"]
