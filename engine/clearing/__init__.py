"""What follows from trades."""
