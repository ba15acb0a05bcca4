"""The investor who is the other side of trade reports, and of orders in the books that nobody can see."""

from collections.abc import Iterator

from engine.market import commands as cmd
from engine.market.equities import midpoint
from engine.market.orders import entry, trade_reports
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.terms import OTHER_SIDE
from engine.reference.times import SECOND
from engine.simulation.bots.context import SIGN, offset_flag, passes
from engine.simulation.bots.dealer import half_spread
from engine.simulation.bots.prices import Prices

BLOCK_TRADER = cmd.User("@bot-block-trader", "@INVESTORS", "chief_broker", ("bot",), simulated=True)
THINKING = 3 * SECOND
_ROUND = 10  # seconds between its looks at the dark books


def answer_reports(venue: Venue, prices: Prices, at: int) -> Iterator[cmd.Command]:
    """Agree to each trade report whose price is no worse for the investor than the dealer's far quote."""
    for report in list(venue.orders.reports.values()):
        if report.counterparty != BLOCK_TRADER.member or at - report.at < THINKING:
            continue
        listing, price = venue.listings[report.contract], report.price or 0
        value = prices.value(venue, listing.main or listing, at, at)
        terms = (report.contract, OTHER_SIDE[report.side], report.open, listing.contract.decimal(price), report.member)
        position = offset_flag(venue, listing, at)
        answer = cmd.ReportTrade(at, BLOCK_TRADER.name, *terms, position=position, wholesale=report.wholesale)
        fair = (value - price) * SIGN[report.side] <= 2 * half_spread(listing, value)
        if fair and passes(trade_reports.plan, venue, answer):
            yield answer


def answer_dark_orders(venue: Venue, at: int) -> Iterator[cmd.Command]:
    """Midpoint, VWAP and odd lot orders would wait for ever with one student in the room."""
    due = "side_books" in venue.edition.traits and at // SECOND % _ROUND == 0
    for listing in list(venue.listings.busy.values()) if due else ():
        if order := next((one for one in listing.orders.values() if _wanted(listing, one, at)), None):
            price = listing.contract.decimal(order.price or 0) if order.type == "limit" else None
            answer = cmd.Enter(
                at, BLOCK_TRADER.name, order.contract, OTHER_SIDE[order.side], order.open, price, order.type, "fak"
            )
            if passes(entry.plan, venue, answer):
                yield answer


def _wanted(listing: Listing, order: Order, at: int) -> bool:
    if order.status != "open" or at - order.at < THINKING:
        return False
    if listing.contract.book == "vwap":
        return (order.price or 0) * SIGN[order.side] >= 0
    if order.type == "midpoint":
        return (middle := midpoint.price(listing)) is not None and order.accepts(middle)
    return listing.contract.book == "odd_lot"
