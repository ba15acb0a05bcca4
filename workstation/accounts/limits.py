"""Bounds on people and classes. They are apart from the models so that a roster is checked without Django."""

NAME_LENGTH = 80
NUMBER_LENGTH = 40
LARGEST_CLASS = 1000
