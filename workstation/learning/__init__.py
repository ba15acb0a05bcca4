"""The course of lessons, the coach, assignments and progress."""
