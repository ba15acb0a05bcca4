"""The derivatives market's daily bulletin, in its own layout."""

import re
from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction

from engine.clearing.books import ZERO
from engine.market.equities import vwap
from engine.market.events import Traded
from engine.market.recording.clearing import interest_before_evening
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference.contracts import Contract
from engine.reference.prices import kurus, to_decimal

Cell = str | int | Decimal | date | None

# The exchange's own two rows of headings, with the space that one of them begins with.
COLUMNS = (
    ("TARIH", "TRADE DATE"),
    ("SOZLESME KODU", "INSTRUMENT SERIES"),
    ("SOZLESME ADI", "INSTRUMENT NAME"),
    ("PAZAR", "MARKET"),
    ("PAZAR SEGMENTI", "MARKET SEGMENT"),
    ("SOZLESME TIPI", "INSTRUMENT TYPE"),
    ("SOZLESME SINIFI", "INSTRUMENT CLASS"),
    ("DAYANAK VARLIK", "UNDERLYING"),
    ("VADE TARIHI", "EXPIRATION DATE"),
    ("UZLASMA FIYATI", "SETTLEMENT PRICE"),
    ("ONCEKI UZLASMA FIYATI", "PREVIOUS SETTLEMENT PRICE"),
    ("UZLASMA FIYATI DEGISIMI (%)", "CHANGE OF SETTLEMENT PRICE (%)"),
    ("ACILIS FIYATI", "OPENING PRICE"),
    ("EN DUSUK FIYAT", "LOWEST PRICE"),
    ("EN YUKSEK FIYAT", "HIGHEST PRICE"),
    ("KAPANIS FIYATI", "CLOSING PRICE"),
    (" AGIRLIKLI ORTALAMA FIYAT", "VWAP"),
    ("ISLEM HACMI", "TRADED VALUE"),
    ("PRIM HACMI", "PREMIUM VALUE"),
    ("ISLEM MIKTARI", "TRADE VOLUME"),
    ("ISLEM SAYISI", "TRADE COUNT"),
    ("ACIK POZISYON", "OPEN POSITION"),
    ("ACIK POZISYON DEGISIMI", "OPEN POSITION CHANGE"),
    ("ACILIS SEANSI FIYATI", "OPENING SESSION PRICE"),
    ("ACILIS SEANSI ISLEM HACMI", "TRADED VALUE AT OPENING SESSION"),
    ("ACILIS SEANSI PRIM HACMI", "PREMIUM VALUE AT OPENING SESSION"),
    ("ACILIS SEANSI ISLEM MIKTARI", "TRADED VOLUME AT OPENING SESSION"),
    ("ACILIS SEANSI ISLEM SAYISI", "TRADE COUNT AT OPENING SESSION"),
)


def rows(venue: Venue, *, evening: bool = False) -> list[list[Cell]]:
    """A row for each contract that has traded or has open interest. Before settlement the rows are temporary."""
    house, trades = venue.house(), todays_trades(venue, evening=evening)
    at_the_close = interest_before_evening(venue)
    now, before = (house.positions.open_interest, at_the_close) if evening else (at_the_close, house.interest_before)
    found = []
    for code in sorted({*trades, *+now, *+before}):
        listing = venue.listings[code]
        if not listing.expired and (listing.evening or not evening):
            made = trades[code]
            figures = [*_prices(listing, made, evening=evening), *_volume(venue, listing.contract, made)]
            opening = [None] * 5 if evening else _opening(venue, listing, made)
            found.append([*_names(venue, listing.contract), *figures, now[code], now[code] - before[code], *opening])
    return found


def todays_trades(venue: Venue, *, evening: bool = False) -> defaultdict[str, list[Traded]]:
    """One session's trades that stand, by contract and in the order in which they were made."""
    booked = (fill.trade for fill in venue.house().fills.all().values() if fill.side == "buy")
    trades = defaultdict(list)
    for trade in sorted(booked, key=lambda trade: trade.number):
        if trade.evening == evening and venue.is_today(trade):
            trades[trade.contract].append(trade)
    return trades


def is_final(venue: Venue) -> bool:
    states = venue.edition.state_named
    return not any(states[due.state].duty == "settle" for due in venue.schedule.agenda if not due.contract)


def as_csv(columns: Sequence[tuple[str, str]], table: Sequence[Sequence[object]]) -> bytes:
    def written(cell: object) -> str:
        return "" if cell is None else f"{cell.normalize():f}" if isinstance(cell, Decimal) else str(cell)

    lines = [*zip(*columns, strict=True), *([written(cell) for cell in row] for row in table)]
    return "".join(";".join(line) + "\r\n" for line in lines).encode("ascii")


def _names(venue: Venue, contract: Contract) -> list[Cell]:
    option, classes = contract.option, venue.edition.classes
    digits = re.sub(r"^(TM_)?" + contract.series, "", contract.code)
    keys = {"underlying": contract.underlying, "right": option and option.right[0].upper()}
    templates = classes.get(contract.series) or classes[f"{'O' if option else 'F'}_{contract.kind}"]
    ending = f"{keys['right']}{to_decimal(option.strike, option.decimals)}_OPS" if option else "VIS"
    name = f"{contract.underlying}_{contract.expiry:%m/%Y}_{ending}"
    named = (template.format(month=digits[:2], quarter=digits[:1], **keys) for template in templates)
    return [venue.day, contract.code, name, *named, contract.maturity or contract.expiry]


def _prices(listing: Listing, trades: list[Traded], *, evening: bool) -> list[Cell]:
    contract, priced = listing.contract, [trade for trade in trades if trade.origin == "book"]
    settlement = None if evening else listing.today.settlement
    previous = listing.today.settlement or listing.previous if evening else listing.previous
    change = 0 if settlement is None else kurus(Fraction(100 * (settlement - previous), previous))
    prices, found = [trade.price for trade in priced], [0] * 5
    if priced:
        found = [prices[0], min(prices), max(prices), prices[-1], vwap.average(contract, priced) or 0]
    return [contract.decimal(settlement or 0), contract.decimal(previous), change, *map(contract.decimal, found)]


def _volume(venue: Venue, contract: Contract, trades: list[Traded]) -> list[Cell]:
    """An option's traded value is by its strike, and its premium value by its prices."""
    quantity, rate = sum(trade.quantity for trade in trades), venue.rate(contract)
    paid = kurus(contract.value(sum(trade.price * trade.quantity for trade in trades), 1) * rate)
    values = [kurus(contract.value(contract.option.strike, quantity) * rate), paid] if contract.option else [paid, ZERO]
    return [*values, quantity, len(trades)]


def _opening(venue: Venue, listing: Listing, trades: list[Traded]) -> list[Cell]:
    if (price := listing.today.opening_price) is None:
        return [None] * 5
    auction = [trade for trade in trades if trade.phase == "opening"]
    return [listing.contract.decimal(price), *_volume(venue, listing.contract, auction)]
