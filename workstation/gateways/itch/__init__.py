"""The ITCH feed, and GLIMPSE snapshots of it."""
