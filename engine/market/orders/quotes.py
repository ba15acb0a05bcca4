"""A market maker's two-sided quote."""

from decimal import Decimal

from engine.market import checks, rights
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.orders import amendment, entry
from engine.market.orders.withdrawal import cancel
from engine.market.reasons import Refusal
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.terms import Side


def standing(venue: Venue, user: str, contract: str) -> dict[Side, Order]:
    """The sides of the user's quote that are in the market."""
    orders = venue.orders.of_user.get(user, {}).values()
    return {one.side: one for one in orders if one.quote and one.contract == contract and one.status != "inactive"}


def quote(venue: Venue, at: int, command: cmd.Quote) -> None:
    """Both sides are checked before either changes. Each is an ordinary day order.

    It is amended by the usual rules, or where quotes are coded cancelled and entered again.
    """
    listing = checks.listed(venue, command.contract)
    user = rights.trading_user(venue, command.user)
    account, coded = command.account or rights.quoting_account(venue, user), "coded_quotes" in venue.edition.traits
    if not rights.may_quote(venue, user, account):
        raise Refusal("not_authorised", "quotes_are_the_makers")
    if command.bid is not None and command.ask is not None and command.bid >= command.ask:
        raise Refusal("value_out_of_range", "quote_is_crossed", lower=command.bid, upper=command.ask)
    old = standing(venue, user.name, command.contract)
    sides: list[tuple[Side, Decimal | None, int]] = [
        ("buy", command.bid, command.bid_quantity),
        ("sell", command.ask, command.ask_quantity),
    ]
    if "sell" in old and command.bid is not None and command.bid >= listing.contract.decimal(old["sell"].price or 0):
        sides.reverse()  # so that the new bid does not meet the old offer
    actions: list[cmd.Cancel | cmd.Amend | cmd.Enter] = []
    if coded and (command.bid, command.ask) != (None, None):
        checks.state_offers(listing.state, "quote")
    for side, price, quantity in sides:
        order = old.get(side)
        if order and (coded or price is None or order.status != "open" or order.account != account):
            checks.state_allows_cancelling(listing.state)
            actions.append(cmd.Cancel(at, user.name, order.id))
            order = None
        if order:
            actions.append(amend := cmd.Amend(at, user.name, order.id, quantity, price))
            amendment.plan(venue, at, amend)
        elif price is not None:
            actions.append(new := cmd.Enter(at, user.name, command.contract, side, quantity, price, account=account))
            entry.plan(venue, at, new, quote=True)
    if not actions:
        raise Refusal("order_not_open", "nothing_to_cancel")
    for action in actions:
        if isinstance(action, cmd.Enter):
            entry.enter(venue, at, action, quote=True)
        elif isinstance(action, cmd.Amend):
            amendment.amend(venue, at, action)
        else:
            cancel(venue, at, action)


def note_limit(venue: Venue, at: int, listing: Listing) -> None:
    book, code = listing.book, listing.contract.code
    if venue.makers.appointed and listing.state.matching == "continuous":
        reached = book.bids.firm_best == listing.upper or book.asks.firm_best == listing.lower
        if reached != listing.at_limit:
            emit(venue, ev.LimitReached(at, code, reached))
