"""The equity market's daily bulletin, in the exchange's own layout."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from engine.market import visibility
from engine.market.equities import vwap
from engine.market.events import Traded
from engine.market.post_trade.bulletin import Cell, todays_trades
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference.contracts import Contract, Security, spot_of
from engine.reference.prices import kurus

# The exchange's own two rows of headings, with the two spaces that one of them has.
COLUMNS = (
    ("TARIH", "TRADE DATE"),
    ("ISLEM  KODU", "INSTRUMENT SERIES CODE"),
    ("BULTEN ADI", "INSTRUMENT NAME"),
    ("PAZAR GRUBU", "MARKET SUB SEGMENT"),
    ("PAZAR", "MARKET SEGMENT"),
    ("YAPISAL BAZDA PIYASA ALT BOLUMU", "MARKET"),
    ("ENSTRUMAN GRUBU", "INSTRUMENT GROUP"),
    ("ENSTRUMAN TIPI", "INSTRUMENT TYPE"),
    ("ENSTRUMAN SINIFI", "INSTRUMENT CLASS"),
    ("ISLEM YONTEMI", "TRADING METHOD"),
    ("PIYASA YAPICI", "MARKET MAKER"),
    ("BIST 100 ENDEKS", "BIST 100 INDEX"),
    ("BIST 30 ENDEKS", "BIST 30 INDEX"),
    ("BRUT TAKAS", "GROSS SETTLEMENT"),
    ("OZSERMAYE HALI", "CORPORATE ACTION"),
    ("GECICI DURDURMA", "SUSPENDED"),
    ("ONCEKI KAPANIS FIYATI", "PREVIOUS LAST PRICE"),
    ("ACILIS FIYATI", "OPENING PRICE"),
    ("ACILIS SEANSI FIYATI", "OPENING SESSION PRICE"),
    ("EN DUSUK FIYAT", "LOWEST PRICE"),
    ("EN YUKSEK FIYAT", "HIGHEST PRICE"),
    ("KAPANIS FIYATI", "CLOSING PRICE"),
    ("KAPANIS SEANSI FIYATI", "CLOSING SESSION PRICE"),
    ("DEGISIM (%)", "CHANGE TO PREVIOUS CLOSING (%)"),
    ("BEKLEYEN EN IYI ALIS", "REMAINING BID"),
    ("BEKLEYEN EN IYI SATIS", "REMAINING ASK"),
    ("A.O.F", "VWAP"),
    ("TOPLAM ISLEM HACMI", "TOTAL TRADED VALUE"),
    ("TOPLAM ISLEM ADEDI", "TOTAL TRADED VOLUME"),
    ("TOPLAM SOZLESME SAYISI", "TOTAL NUMBER OF CONTRACTS"),
    ("REFERANS FIYAT", "REFERENCE PRICE"),
    ("ACILIS SEANSI ISLEM HACMI", "TRADED VALUE AT OPENING SESSION"),
    ("ACILIS SEANSI ISLEM MIKTARI", "TRADED VOLUME AT OPENING SESSION"),
    ("ACILIS SEANSI SOZLESME SAYISI", "NUMBER OF CONTRACTS AT OPENING SESSION"),
    ("KAPANIS SEANSI ISLEM HACMI", "TRADED VALUE AT CLOSING SESSION"),
    ("KAPANIS SEANSI ISLEM MIKTARI", "TRADED VOLUME AT CLOSING SESSION"),
    ("KAPANIS SEANSI SOZLESME SAYISI", "NUMBER OF CONTRACTS AT CLOSING SESSION"),
    ("KAPANIS FIYATINDAN ISLEMLER ISLEM HACMI", "TRADED VALUE OF TRADES AT CLOSING PRICE"),
    ("KAPANIS FIYATINDAN ISLEMLER ISLEM MIKTARI", "TRADED VOLUME OF TRADES AT CLOSING PRICE"),
    ("KAPANIS FIYATINDAN ISLEMLER SOZLESME SAYISI", "NUMBER OF CONTRACTS OF TRADES AT CLOSING PRICE"),
    ("EN DUSUK ACIGA SATIS FIYATI", "LOWEST SHORT SALE PRICE"),
    ("EN YUKSEK ACIGA SATIS FIYATI", "HIGHEST SHORT SALE PRICE"),
    ("ACIGA SATIS A.O.F", "SHORT SALE VWAP"),
    ("ACIGA SATIS ISLEM HACMI", "TRADED VALUE OF SHORT SALE TRADES"),
    ("ACIGA SATIS ISLEM ADEDI", "TRADED VOLUME OF SHORT SALE TRADES"),
    ("ACIGA SATIS SOZLESME SAYISI", "NUMBER OF CONTRACTS OF SHORT SALE TRADES"),
    ("OZEL ISLEM BILDIRIMI EN DUSUK FIYAT", "LOWEST TRADE REPORT PRICE"),
    ("OZEL ISLEM BILDIRIMI EN YUKSEK FIYAT", "HIGHEST TRADE REPORT PRICE"),
    ("OZEL ISLEM BILDIRIMI A.O.F.", "TRADE REPORT VWAP"),
    ("OZEL ISLEM BILDIRIMI ISLEM HACMI", "TRADE REPORT TRADED VALUE"),
    ("OZEL ISLEM BILDIRIMI ISLEM ADEDI", "TRADE REPORT TRADED VOLUME"),
    ("OZEL ISLEM BILDIRIMI SOZLESME SAYISI", "NUMBER OF TRADE REPORTS"),
    ("ORTA NOKTA ISLEMLERI ISLEM HACMI", "MIDPOINT TRADED VALUE"),
    ("ORTA NOKTA ISLEMLERI ISLEM ADEDI", "MIDPOINT TRADED VOLUME"),
    ("ORTA NOKTA ISLEMLERI SOZLESME SAYISI", "MIDPOINT NUMBER OF CONTRACTS"),
    ("ACIGA SATIS", "SHORT SELL"),
    ("BIST KATILIM TUM ENDEKS", "BIST PARTICIPATION ALL INDEX"),
)


def rows(venue: Venue, codes: Iterable[str]) -> list[list[Cell]]:
    """A row for each of these books. VWAP trades count only once they are priced."""
    trades = todays_trades(venue)
    return [_row(venue, venue.listings[code], trades[code]) for code in codes]


def _row(venue: Venue, listing: Listing, trades: list[Traded]) -> list[Cell]:
    contract, today = listing.contract, listing.today
    priced = [trade for trade in trades if trade.origin in ("book", "vwap")]
    shorts = [trade for trade in trades if trade.sell.short]
    reports = [trade for trade in trades if trade.origin == "report"]
    phases = [[trade for trade in trades if trade.phase == phase] for phase in ("opening", "closing", "at_close")]
    lowest, highest, mean = _prices(contract, priced)
    first, previous = priced[0].price if priced else 0, listing.previous
    change = round(Fraction(100_000 * (today.last - previous), previous)) if today.last and previous else 0
    best = today.closing_best or (listing.best if visibility.is_public(listing) else (0, 0))
    return [
        *_names(venue, listing),
        *map(contract.decimal, (previous, first, today.opening_price or 0)),
        *(lowest, highest, contract.decimal(today.last or 0), contract.decimal(today.auction_price("closing") or 0)),
        *(Decimal(change).scaleb(-3), *map(contract.decimal, best), mean),
        *(*_volume(contract, trades), 0),
        *(cell for part in phases for cell in _volume(contract, part)),
        *(cell for part in (shorts, reports) for cell in (*_prices(contract, part), *_volume(contract, part))),
        *_volume(contract, [trade for trade in trades if trade.origin == "midpoint"]),
        *(int(bool(contract.security and contract.security.short_sale)), 0),
    ]


def _names(venue: Venue, listing: Listing) -> list[Cell]:
    contract, security = listing.contract, listing.contract.security or Security()
    group, stem = spot_of(venue.edition, contract).group, contract.code.partition(".")[0]
    made = any(series == contract.series for _, series in venue.makers.appointed)
    method = "TF" if contract.timetable == "single_price" else "PY" if made else "SI"
    return [
        *(venue.day, contract.code, _plain(security.name) or stem, None, security.segment),
        *("MSPOT", group, f"MSPOT{group}", f"MSPOT{group}{stem}", method),
        *(int(made), int(security.bist100), int(security.bist30), 0, None, int(listing.state.halt)),
    ]


def _plain(name: str) -> str:
    """The file is ASCII with no quoting, and a spreadsheet must not take a name for a formula."""
    return re.sub(r"[^A-Z0-9 .,/()&-]", "", unicodedata.normalize("NFKD", name.upper())).lstrip("- ")


def _prices(contract: Contract, trades: list[Traded]) -> list[Decimal]:
    """The lowest, the highest and the weighted mean."""
    prices = [trade.price for trade in trades] or [0]
    return [contract.decimal(price) for price in (min(prices), max(prices), vwap.average(contract, trades) or 0)]


def _volume(contract: Contract, trades: list[Traded]) -> list[Cell]:
    value = contract.value(sum(trade.price * trade.quantity for trade in trades), 1)
    return [kurus(value), sum(trade.quantity for trade in trades) * contract.size, len(trades)]
