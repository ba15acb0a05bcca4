"""Bounds on what is stored about people. They are apart from the models so that a roster is checked without Django."""

NAME_LENGTH = 80
NUMBER_LENGTH = 40
LARGEST_CLASS = 1000
MOST_ACCOUNTS = 20  # of one seat
LARGEST_ROOM = 2000  # seats
