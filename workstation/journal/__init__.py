"""The stored record of each run: its pages, and the snapshots that shorten reading them."""
