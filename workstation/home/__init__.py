"""The start page, joining by a code, and practising alone."""
