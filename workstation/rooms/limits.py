"""Bounds on rooms."""

MOST_ACCOUNTS = 20  # of one seat
LARGEST_ROOM = 2000  # seats
MOST_ORDERS = 20_000  # live ones of one user
MOST_LIVE_ROOMS = 3000
MOST_GUEST_ROOMS = 5000  # for practice; the longest unused go first
