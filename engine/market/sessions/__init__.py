"""The trading day: its timetable, auctions, halts, and the roll to the next day."""
