"""What FIX and OUCH share about orders: finding one, replacing one, and quoting."""

from decimal import Decimal
from typing import Any

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.checks import AFK_LENGTH
from engine.market.orders import quotes
from engine.market.state.venue import Venue
from engine.matching.order import Order, SelfMatch
from engine.reference.contracts import Contract
from engine.reference.terms import SIDES, Category
from engine.simulation.journal_entry import JournalEntry
from workstation.gateways.catalogue import Code, Rejection


def live_order(venue: Venue, id: int | None) -> Order:
    if id is None or id not in venue.orders:
        raise Rejection(Code.ME_MATCH_ORD_NOT_FOU, "The order is not in the book")
    return venue.orders[id]


def self_match(venue: Venue, level: int, method: int, id: str) -> SelfMatch | None:
    """The three fields come together or not at all."""
    if not (level or method or id):
        return None
    if "self_match_prevention" not in venue.edition.traits:
        raise Rejection(Code.ME_MATCH_USER_NOTALLWD_SMP, "Self-match prevention is not offered")
    if not (level and method and id):
        raise Rejection(Code.ME_MATCH_ALL_SMP_NOT_FILLED, "Self-match prevention needs a level, a method and an id")
    return SelfMatch(level, method, id)


def client_fields(contract: Contract, category: Category | None, afk: str) -> dict[str, Any]:
    """A share order's M/P/F and AFK. Derivatives have neither, and a field that holds no code is only echoed."""
    is_code = afk.isascii() and afk.isalnum() and len(afk) <= AFK_LENGTH
    return {"category": category, "afk": afk if is_code else ""} if contract.security else {}


def replacement(at: int, user: str, order: Order, total: int | None, peak: int | None, **changes: Any) -> cmd.Command:
    """The command for a replacement. `total` includes what has traded; if that is all of it, this cancels."""
    if peak not in (None, order.peak):
        raise Rejection(Code.ME_MATCH_INV_SHOWN, "The visible quantity cannot be changed")
    if total is not None and 0 < total <= order.filled:
        return cmd.Cancel(at, user, order.id)
    if changes.get("account") == order.account:
        del changes["account"]
    return cmd.Amend(at, user, order.id, None if total is None else total - order.filled, **changes)


def quote(
    venue: Venue, at: int, user: str, contract: Contract, account: str | None, *sides: tuple[Decimal, int]
) -> cmd.Quote:
    """The command for a quote. A side with a price and no size stays as it is; one with neither is withdrawn."""
    standing, terms = quotes.standing(venue, user, contract.code), list[Any]()
    for side, (price, size) in zip(SIDES, sides, strict=True):
        if size:
            terms += [price, size]
        elif price and side in standing:
            terms += [contract.decimal(standing[side].price or 0), standing[side].open]
        else:
            terms += [None, 0]
    return cmd.Quote(at, user, contract.code, terms[0], terms[1], terms[2], terms[3], account)


def latest_orders(entry: JournalEntry) -> dict[int, Order]:
    """Each order that the entry touched, as it left it."""
    latest = {}
    for event in entry.events:
        if isinstance(event, ev.OrderEvent):
            latest[event.order.id] = event.order
        elif isinstance(event, ev.Traded):
            latest |= {event.buy.id: event.buy, event.sell.id: event.sell}
    return latest
