"""Pre-trade risk: a user's limits and kill switch, position limits, and unmet margin calls.

Most limits refuse an order before it is accepted. Two are checked afterwards, and throw the kill switch.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from engine.clearing.accounts import Account
from engine.clearing.books import ZERO, Book
from engine.market import checks, rights
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.outcomes import cancel_by_rule
from engine.market.reasons import Refusal, because
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.statements import mark, statement
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.prices import kurus
from engine.reference.terms import OTHER_SIDE, Side

MOST_RESTRICTED = 50
_CEILINGS = ("max_quantity", "max_value", "price_tolerance", "max_position", "max_open_value", "max_traded_value")


def check(venue: Venue, user: cmd.User, listing: Listing, order: Order, old: Order | None = None) -> None:
    """An order on its way into the market, or as an amendment would leave it. Making one smaller is always allowed."""
    if user.simulated or (old and order.open <= old.open and (order.price, order.account) == (old.price, old.account)):
        return
    if user.name in venue.risk.killed or order.user in venue.risk.killed:
        raise Refusal("risk_limit", "kill_switch")
    if limits := venue.risk.limits.get(user.name):
        _within_limits(venue, limits, listing, order)
    if order.user != user.name and (limits := venue.risk.exchanges_limits.get(order.user)):
        _within_limits(venue, limits, listing, order)
    if old is None or order.open > old.open or order.account != old.account:
        _within_position_limits(venue, listing, order)


def _within_limits(venue: Venue, limits: cmd.Limits, listing: Listing, order: Order) -> None:
    contract = listing.contract
    if {contract.code, contract.series, contract.underlying, *(contract.legs or ())} & set(limits.restricted):
        raise Refusal("risk_limit", "restricted_contract", contract=contract.code)
    if limits.max_quantity is not None and order.open > limits.max_quantity:
        raise Refusal("risk_limit", "user_quantity", quantity=str(order.open), largest=limits.max_quantity)
    usual, price, value = _valued(venue, listing, order)
    if limits.max_value is not None and value > limits.max_value:
        raise Refusal("risk_limit", "user_value", amount=kurus(value), ceiling=limits.max_value)
    if limits.price_tolerance is not None and usual and abs(price - usual) * 100 > limits.price_tolerance * usual:
        asked, base = contract.decimal(price), contract.decimal(usual)
        raise Refusal("risk_limit", "user_tolerance", price=asked, base=base, percent=limits.price_tolerance)
    if limits.max_position is not None and (reached := _position_reached(venue, listing, order)) > limits.max_position:
        account = venue.members.account(order.member, order.account)
        sells_deposited_shares = "holdings" in venue.edition.traits and _reduces(venue, account, listing, order)
        if not sells_deposited_shares:
            raise Refusal("risk_limit", "user_position", count=reached, largest=limits.max_position)


def _valued(venue: Venue, listing: Listing, order: Order) -> tuple[int, int, Decimal]:
    """The market's price, the price at which the order is reckoned, and its value in lira."""
    contract = listing.contract
    usual = mark(venue.listings[contract.legs[1]] if contract.legs else listing)
    price = usual if order.price is None or contract.ticks.signed else order.price
    return usual, price, contract.value(price, order.open) * venue.rate(contract)


def open_value(venue: Venue, name: str) -> Decimal:
    orders = (order for order in venue.orders.of_user.get(name, {}).values() if order.status != "inactive")
    return sum((_valued(venue, venue.listings[order.contract], order)[2] for order in orders), ZERO)


def traded_value(venue: Venue, name: str) -> Decimal:
    today = statement(venue, venue.house().books_of_users.get(name) or Book())
    return sum((line.turnover for line in (*today.lines, *today.evening)), ZERO)


def watch_users(venue: Venue, at: int, events: Sequence[ev.AnyEvent]) -> None:
    """Check the users whose orders these events accepted or traded. What has happened stands."""
    accepted = {one.order.user: None for one in events if isinstance(one, ev.Entered | ev.Amended | ev.Activated)}
    traded = {order.user: None for one in events if isinstance(one, ev.Traded) for _, order in one.parties()}
    for name in accepted | traded:
        limits = venue.risk.limits.get(name)
        if limits is None or name in venue.risk.killed:
            continue
        ceiling, reason = limits.max_traded_value, None
        if name in traded and ceiling is not None and (amount := traded_value(venue, name)) > ceiling:
            reason = because("user_traded_value", amount=kurus(amount), ceiling=ceiling)
        elif name in accepted and (ceiling := limits.max_open_value) is not None:
            amount = open_value(venue, name)
            reason = because("user_open_value", amount=kurus(amount), ceiling=ceiling) if amount > ceiling else None
        if reason:
            _throw_switch(venue, ev.Killed(at, name, True, reason=reason))


def _position_reached(venue: Venue, listing: Listing, order: Order) -> int:
    """The largest position that the order's user could have, over all accounts, if it and their others traded."""
    book = venue.house().books_of_users.get(order.user) or Book()
    spreads = (venue.orders[id] for id in venue.orders.spreads if id != order.id)
    own = [one for one in spreads if one.user == order.user and one.status != "inactive"]
    return max(
        (book.net(code) if side == "buy" else -book.net(code))
        + order.open
        + venue.orders.users_waiting(order, code, side)
        + sum(one.open for one in own if (code, side) in _legs(venue.listings[one.contract], one))
        for code, side in _legs(listing, order)
    )


def _within_position_limits(venue: Venue, listing: Listing, order: Order) -> None:
    account, name = venue.members.account(order.member, order.account), listing.contract.underlying
    investor, market = venue.risk.position_limits.get(name, (None, None))
    if _reduces(venue, account, listing, order):
        return
    if market is not None and open_interest(venue, name) > market:
        raise Refusal("risk_limit", "market_position_limit", name=name)
    held = venue.house().positions.held.get(account.kept_in, {}).items()
    size = sum(one.long + one.short for code, one in held if venue.listings[code].contract.underlying == name)
    if investor is not None and size > investor:
        raise Refusal("risk_limit", "investor_position_limit", account=order.account, name=name)
    if venue.settings.terms.calls_block and account.kept_in in venue.risk.calls:
        raise Refusal("risk_limit", "margin_call_unmet", account=order.account)


def open_interest(venue: Venue, underlying: str) -> int:
    interest = venue.house().positions.open_interest.items()
    return sum(count for code, count in interest if venue.listings[code].contract.underlying == underlying)


def _legs(listing: Listing, order: Order) -> Iterator[tuple[str, Side]]:
    if legs := listing.contract.legs:
        yield legs[0], OTHER_SIDE[order.side]
    yield legs[1] if legs else order.contract, order.side


def _reduces(venue: Venue, account: Account, listing: Listing, order: Order) -> bool:
    """Whether the order only reduces a position, even together with the account's waiting orders."""
    if account.type == "global" and order.position != "close":
        return False
    wanted, positions = order.open + venue.orders.waiting_beside(order), venue.house().positions
    held = ((positions.of(account.kept_in, code), side) for code, side in _legs(listing, order))
    return all(wanted <= (one.short if side == "buy" else one.long) for one, side in held)


def _managed(venue: Venue, by: str | None, name: str) -> cmd.User:
    checks.in_effect(venue, "risk_limits")
    user, target = rights.acting_user(venue, by), venue.members.users.get(name)
    if target is None or target.simulated or not rights.manages(venue, user, target):
        raise Refusal("not_authorised", "limits_are_the_chiefs")
    return target


def set_limits(venue: Venue, at: int, command: cmd.SetUserLimits) -> None:
    _managed(venue, command.user, command.name)
    limits = command.limits
    _none_negative(*(getattr(limits, name) for name in _CEILINGS))
    underlyings = (listings[0].contract.underlying for listings in venue.listings.series.values())
    known = {*venue.listings, *venue.listings.series, *underlyings}
    for name in limits.restricted:
        if name not in known or len(limits.restricted) > MOST_RESTRICTED:
            raise Refusal("unknown_contract", "cannot_restrict", name=name[:60], largest=MOST_RESTRICTED)
    loosest = venue.risk.exchanges_limits.get(command.name)
    if command.user and loosest and not _as_tight(limits, loosest):
        raise Refusal("not_authorised", "exchanges_limits")
    emit(venue, ev.UserLimitsSet(at, command.name, limits, by_exchange=command.user is None))


def _as_tight(limits: cmd.Limits, loosest: cmd.Limits) -> bool:
    pairs = ((getattr(limits, name), getattr(loosest, name)) for name in _CEILINGS)
    within = all(most is None or (own is not None and own <= most) for own, most in pairs)
    return within and set(loosest.restricted) <= set(limits.restricted)


def kill(venue: Venue, at: int, command: cmd.Kill) -> None:
    """Cancel the user's orders in any state, even one that lets nobody withdraw them, and take no more."""
    _managed(venue, command.user, command.name)
    if command.user and not command.killed and command.name in venue.risk.killed_by_exchange:
        raise Refusal("not_authorised", "exchanges_kill_switch")
    _throw_switch(venue, ev.Killed(at, command.name, command.killed, by_exchange=command.user is None))


def _throw_switch(venue: Venue, switch: ev.Killed) -> None:
    emit(venue, switch)
    for order in list(venue.orders.of_user[switch.name].values()) if switch.killed else ():
        if order.status != "inactive":
            cancel_by_rule(venue, switch.at, order, switch.reason or because("kill_switch"))


def set_position_limits(venue: Venue, at: int, command: cmd.SetPositionLimits) -> None:
    checks.market_has(venue, "margin")
    checks.known_underlying(venue, command.underlying)
    _none_negative(command.investor, command.market)
    emit(venue, ev.PositionLimitsSet(at, command.underlying, command.investor, command.market))


def _none_negative(*figures: int | Decimal | None) -> None:
    if any(figure is not None and figure < 0 for figure in figures):
        raise Refusal("value_out_of_range", "limit_below_zero")
