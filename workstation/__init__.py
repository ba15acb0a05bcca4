"""The Django app that hosts the engine and shows it to people."""
