"""FIX, OUCH, ITCH and GLIMPSE. A gateway only translates: the room decides, and its journal says what to report."""
