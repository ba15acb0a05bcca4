"""The rules and books that only securities have."""
