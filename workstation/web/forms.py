"""Reading what people type into forms."""

import unicodedata


def one_line(text: str) -> str:
    """With single spaces, and each accented letter in its one usual spelling."""
    return unicodedata.normalize("NFC", " ".join(text.split()))
