"""Market makers: appointing one, giving a series its table, and a maker's two-sided quote."""

from decimal import Decimal

from engine.market import amendment, checks, entry, rights
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.membership import members
from engine.market.post_trade.obligations import maker_accounts
from engine.market.reasons import Refusal
from engine.market.venue import Venue
from engine.market.withdrawal import cancel
from engine.matching.order import Order
from engine.reference.making import Obligation
from engine.reference.prices import to_units
from engine.reference.terms import Side


def appoint(venue: Venue, at: int, command: cmd.SetMaker) -> None:
    _known_series(venue, command.series)
    if command.appointed == ((command.member, command.series) in venue.makers):
        return
    if command.member not in members(venue):
        raise Refusal("value_out_of_range", "unknown_member", member=command.member[:60])
    venue.emit(ev.MakerSet(at, command.member, command.series, command.appointed))


def set_obligation(venue: Venue, at: int, command: cmd.SetObligation) -> None:
    _known_series(venue, command.series)
    tables, spread, quantity = venue.edition.making.tables, command.spread, command.quantity
    if command.table in tables and spread is None and quantity is None:
        obligation = tables[command.table]
    elif command.table is None and spread and quantity and min(to_units(spread) or 0, quantity) > 0:
        obligation = Obligation((0,), ((Decimal(0), (spread,), quantity),))
    else:
        raise Refusal("value_out_of_range", "obligation_unclear")
    venue.emit(ev.ObligationSet(at, command.series, obligation))


def standing(venue: Venue, user: str, contract: str) -> dict[Side, Order]:
    """The sides of the user's quote that are in the market."""
    orders = venue.orders_of.get(user, {}).values()
    return {one.side: one for one in orders if one.quote and one.contract == contract and one.status != "inactive"}


def quote(venue: Venue, at: int, command: cmd.Quote) -> None:
    """Both sides are checked before either changes. Each is an ordinary day order, amended by the usual rules."""
    listing = checks.listed(venue, command.contract)
    user = rights.trading_user(venue, command.user)
    own = maker_accounts(venue, user.member)
    account = command.account or next((number for number in user.accounts if number in own), None)
    if user.role != "market_maker" or account not in own:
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
    for side, price, quantity in sides:
        order = old.get(side)
        if order and (price is None or order.status != "open" or order.account != account):
            checks.state_allows_cancelling(listing.state)
            actions.append(cmd.Cancel(at, user.name, order.id))
            order = None
        if order:
            actions.append(amend := cmd.Amend(at, user.name, order.id, quantity, price))
            amendment.plan(venue, at, amend)
        elif price is not None:
            actions.append(new := cmd.Enter(at, user.name, command.contract, side, quantity, price, account=account))
            entry.enter(venue, at, new, quote=True, trial=True)
    if not actions:
        raise Refusal("order_not_open", "nothing_to_cancel")
    for action in actions:
        if isinstance(action, cmd.Enter):
            entry.enter(venue, at, action, quote=True)
        elif isinstance(action, cmd.Amend):
            amendment.amend(venue, at, action)
        else:
            cancel(venue, at, action)


def _known_series(venue: Venue, series: str) -> None:
    if series not in venue.series:
        raise Refusal("unknown_contract", "unknown_series", name=series[:60])
