"""The projector view and the demonstration."""
