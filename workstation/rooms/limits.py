"""Bounds on people and rooms. They are apart from the models so that a roster is checked without Django."""

NAME_LENGTH = 80
NUMBER_LENGTH = 40
LARGEST_CLASS = 1000
MOST_ACCOUNTS = 20  # of one seat
LARGEST_ROOM = 2000  # seats
MOST_ORDERS = 20_000  # live ones of one user
MOST_LIVE_ROOMS = 3000
MOST_GUEST_ROOMS = 5000  # for practice; the longest unused go first
