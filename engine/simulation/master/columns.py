"""The master's columns that are read, by their Turkish and English headings."""

import re
import unicodedata

HEADER_WITHIN = 20  # rows from the top

HEADINGS = {
    "code": ("SOZLESME KODU", "CONTRACT CODE"),
    "underlying": ("DAYANAK VARLIK", "UNDERLYING SECURITY"),
    "expiry": ("SON ISLEM TARIHI", "LAST TRADE DATE"),
    "size": ("SOZLESME BUYUKLUGU", "CONTRACT SIZE"),
    "largest": ("MAKSIMUM EMIR MIKTARI", "MAXIMUM BLOCK SIZE"),
    "price": ("SON UZLASMA FIYATI", "LAST SETTLEMENT PRICE"),
    "lower": ("ALT LIMIT", "LOW LIMIT"),
    "upper": ("UST LIMIT", "UP LIMIT"),
    "tick": ("FIYAT ADIMI", "TICK PRICE"),
    "near": ("YAKIN VADE SOZLESME(M1)", "NEAREST MONTH CONTRACT(M1)"),
    "far": ("UZAK VADE SOZLESME(M2)", "SECOND NEAREST MONTH CONTRACT(M2)"),
}
REQUIRED = ("code", "price")


def _letters(heading: str) -> str:
    return re.sub("[^A-Z0-9]", "", unicodedata.normalize("NFKD", heading[:80].upper()))


_COLUMNS = {_letters(heading): column for column, headings in HEADINGS.items() for heading in headings}


def column_of(heading: str) -> str | None:
    """Case, spaces and Turkish accents make no difference."""
    return _COLUMNS.get(_letters(heading))
