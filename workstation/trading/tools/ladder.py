"""The price ladder: a row for each tick. It is the same for every seat, and the page adds the seat's own orders."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

from engine.market import visibility
from engine.market.state.listing import Listing
from workstation.i18n.language import N_
from workstation.tables.typed import write_price
from workstation.trading import market
from workstation.trading.tool import Context, Tool, View, everywhere

HEIGHTS = [str(rows) for rows in range(7, 62, 2)]

_middles: WeakKeyDictionary[Listing, dict[int, int]] = WeakKeyDictionary()  # by height


class Step(NamedTuple):
    price: int
    bid: int
    ask: int
    mark: str  # "last", "equilibrium" or "outside" the limits


def _look(view: View) -> Context:
    listing, ticks = view.listing, view.listing.contract.ticks
    reach = int(view.choice("rows", HEIGHTS, "21")) // 2
    middle = held if (held := _held(view)) is not None else _following(view, reach)
    prices = dict.fromkeys(ticks.step(middle, n) for n in range(reach, -reach - 1, -1))
    depth = market.depth(view.state, listing, exchange=view.viewer is None, by_order=False)
    bids, asks = ({one.price: one.quantity for one in side if not one.kind} for side in (depth.bids, depth.asks))
    indication = visibility.indication(listing)
    marks = {indication.price: "equilibrium"} if indication else {listing.session.last: "last"}

    def step(price: int) -> Step:
        outside = listing.limited and not listing.lower <= price <= listing.upper
        return Step(price, bids.get(price, 0), asks.get(price, 0), marks.get(price, "outside" if outside else ""))

    return {
        "middle": middle,
        "steps": [(step(price), write_price(view.language, listing, price)) for price in prices],
        "largest": max([1, *bids.values(), *asks.values()]),
        "depth": depth._replace(bids=(), asks=()),
    }


def _held(view: View) -> int | None:
    """The middle row's price, if the page has asked for it to stay."""
    text = view.choices.get("middle", "")
    if not (len(text) < 18 and text.isascii() and text.removeprefix("-").isdecimal()):
        return None
    ticks = view.listing.contract.ticks
    return ticks.step(ticks.nearest(int(text)), 0)


def _following(view: View, reach: int) -> int:
    """The ladder moves only when the market is halfway to its edge. Only what is published moves it."""
    listing, ticks = view.listing, view.listing.contract.ticks
    price = market.public_price(view.venue, listing)
    price = ticks.step(ticks.nearest(price or 0), 0)
    middles = _middles.setdefault(listing, {})
    if reach not in middles or not ticks.step(price, -reach // 2) <= middles[reach] <= ticks.step(price, reach // 2):
        middles[reach] = price
    return middles[reach]


TOOL = Tool("ladder", N_("Price ladder"), _look, everywhere, public=True, every=2, of_contract=True)
