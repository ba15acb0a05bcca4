"""OUCH order entry."""
