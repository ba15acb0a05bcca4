"""All that the exchange knows, and how each event changes it. No rule is decided here."""
