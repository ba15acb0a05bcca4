"""Orders, the book, and the two ways of matching it. Nothing here knows of users or session states."""
