"""A room's daily reports, read from its journal."""
