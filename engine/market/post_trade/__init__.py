"""What follows a trade: positions and money, risk, transfers, adjustments, market makers and the bulletin."""
