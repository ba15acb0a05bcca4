"""The trainer's screens: accounts, rooms and the desk."""
