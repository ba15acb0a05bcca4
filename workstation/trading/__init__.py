"""The broker's screens and socket."""
