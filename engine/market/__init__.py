"""The exchange itself: commands in, events out."""
