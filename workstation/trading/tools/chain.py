"""The option chain: one expiry of one series, calls beside puts."""

from decimal import Decimal
from typing import NamedTuple

from engine.market import visibility
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference.contracts import Contract
from engine.reference.prices import SCALE, exact_units, to_decimal
from engine.reference.pricing import greeks, implied_volatility, theoretical_price
from workstation.i18n.language import N_
from workstation.trading import market
from workstation.trading.tool import Context, Tool, View, in_market


class Cell(NamedTuple):
    contract: Contract
    bid: int | None
    ask: int | None
    last: int | None
    theoretical: int
    in_the_money: bool
    volatility: Decimal | None  # implied by the middle of the bid and the ask, or else by the last price
    greeks: tuple[Decimal, ...]


def _series(venue: Venue) -> list[str]:
    return [name for name, listings in venue.listings.series.items() if listings[0].contract.option]


def _look(view: View) -> Context:
    venue, chosen = view.venue, view.listing.contract
    names = _series(venue)
    alike = (name for name in names if venue.listings.series[name][0].contract.underlying == chosen.underlying)
    series = view.choice("series", names, chosen.series if chosen.option else next(alike, names[0]))
    live = [listing for listing in venue.listings.series[series] if not listing.expired]
    expiries = sorted({listing.contract.expiry for listing in live})
    expiry = view.choice("expiry", [str(day) for day in expiries], str(chosen.expiry))
    spot = market.spot(view.state, venue.listings.series[series][0].contract)
    rows: dict[tuple[int, bool], dict[str, Cell]] = {}
    for listing in live:
        contract = listing.contract
        if contract.option and str(contract.expiry) == expiry:
            row = rows.setdefault((contract.option.strike, contract.adjusted), {})
            row[contract.option.right] = _cell(venue, listing, exact_units(spot))
    return {
        "names": [(name, name) for name in names],
        "series": series,
        "expiries": [(str(day), view.language.date(day)) for day in expiries],
        "expiry": expiry,
        "spot": spot,
        "shown": view.choice("shown", ["prices", "greeks"]),
        "rows": [(to_decimal(strike, 0), row) for (strike, _adjusted), row in sorted(rows.items())],
    }


def _cell(venue: Venue, listing: Listing, spot: int) -> Cell:
    contract, book = listing.contract, visibility.book(venue, listing)
    assert contract.option
    above = spot * contract.option.scale - contract.option.strike
    bid, ask = (book.bids.best, book.asks.best) if book else (None, None)
    premium = (bid + ask) // 2 if bid and ask else listing.session.last
    volatility = implied_volatility(venue.edition, contract, venue.day, premium, spot) if premium else None
    found = greeks(venue.edition, contract, spot, venue.day, volatility or contract.option.volatility)
    return Cell(
        contract,
        bid,
        ask,
        listing.session.last,
        theoretical_price(venue.edition, contract, spot, venue.day),
        above > 0 if contract.option.right == "call" else above < 0,
        volatility and round(volatility, 1),
        tuple(Decimal(f"{value:.{places}f}") + 0 for value, places in zip(found, _places(contract), strict=True))
        if found
        else (),
    )


def _places(contract: Contract) -> tuple[int, int, int, int]:
    """The decimals of each Greek. Those of a dear underlying have a small gamma, and a large theta and vega."""
    return (2, 5, 2, 2) if contract.option and contract.option.strike > 1000 * SCALE else (2, 3, 3, 3)


TOOL = Tool(
    "chain",
    N_("Option chain"),
    _look,
    in_market("viop", lambda venue, viewer: bool(_series(venue))),
    public=True,
    lacking=N_("This room lists no options."),
)
