"""The columns that are read from each of the exchange's files, by their Turkish and English headings."""

import re
import unicodedata
from collections.abc import Sequence

from engine.simulation.errors import N_, ScenarioError

HEADER_WITHIN = 20  # rows from the top

_MASTER = {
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
_BULLETIN = {
    "day": ("TARIH", "TRADE DATE"),
    "code": ("ISLEM KODU", "INSTRUMENT SERIES CODE"),
    "name": ("BULTEN ADI", "INSTRUMENT NAME"),
    "segment": ("PAZAR", "MARKET SEGMENT"),
    "method": ("ISLEM YONTEMI", "TRADING METHOD"),
    "bist100": ("BIST 100 ENDEKS", "BIST 100 INDEX"),
    "bist30": ("BIST 30 ENDEKS", "BIST 30 INDEX"),
    "suspended": ("GECICI DURDURMA", "SUSPENDED"),
    "previous": ("ONCEKI KAPANIS FIYATI", "PREVIOUS LAST PRICE"),
    "price": ("KAPANIS FIYATI", "CLOSING PRICE"),
    "short_sale": ("ACIGA SATIS", "SHORT SELL"),
}
REQUIRED = ("code", "price")


def _letters(heading: str) -> str:
    return re.sub("[^A-Z0-9]", "", unicodedata.normalize("NFKD", heading[:80].upper()))


class Layout:
    """One kind of file. Its `figures` columns show its decimal mark, and a row may lack its `optional` ones."""

    def __init__(
        self, headings: dict[str, tuple[str, str]], figures: tuple[str, ...], optional: tuple[str, ...] = ()
    ) -> None:
        self.headings, self.figures, self.optional = headings, figures, optional
        self._columns = {_letters(heading): column for column, names in headings.items() for heading in names}

    def column_of(self, heading: str) -> str | None:
        """Case, spaces and Turkish accents make no difference."""
        return self._columns.get(_letters(heading))


MASTER = Layout(_MASTER, ("price", "lower", "upper", "size"), ("near", "far"))
BULLETIN = Layout(_BULLETIN, ("price", "previous"))


def find_header(rows: Sequence[Sequence[str]]) -> tuple[int, Layout] | None:
    for n, row in enumerate(rows[:HEADER_WITHIN]):
        for layout in (MASTER, BULLETIN):
            if "code" in map(layout.column_of, row):
                return n, layout
    return None


def no_header() -> ScenarioError:
    names = ", ".join(f'"{name}"' for layout in (MASTER, BULLETIN) for name in layout.headings["code"])
    problem = N_("this is neither a contract master nor an equity bulletin: no column is headed {names}")
    return ScenarioError((), problem, names=names)
