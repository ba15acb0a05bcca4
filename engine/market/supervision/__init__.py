"""What the exchange decides: members, limits, prices and error trades."""
