"""All that adapts Daphne and Twisted."""
