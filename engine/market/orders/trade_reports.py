"""Large trades that are agreed outside the book. They count in volume and positions, and make no price."""

from decimal import Decimal

from msgspec.structs import replace

from engine.market import checks, rights
from engine.market import events as ev
from engine.market.commands import ReportTrade, User
from engine.market.equities import securities
from engine.market.orders import risk
from engine.market.outcomes import trade
from engine.market.reasons import Refusal, because
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.contracts import Contract, report_sizes, spot_of
from engine.reference.prices import in_units, kurus
from engine.reference.terms import OTHER_SIDE


def sizes(venue: Venue, listing: Listing) -> tuple[int, int]:
    """The least and the largest quantity today."""
    return report_sizes(venue.edition, listing.contract, venue.underlyings.closing_price(listing.contract))


def is_reported(venue: Venue, contract: Contract) -> bool:
    """Whether a trade in it can ever be reported."""
    return spot_of(venue.edition, contract).reported if contract.security else not contract.legs


def report(venue: Venue, at: int, new: ReportTrade) -> None:
    """A one-sided report waits for the other member's mirror image of it. A two-sided one is a trade at once."""
    own, other = plan(venue, at, new)
    for order in (own, other) if venue.risk.active else ():
        if order and order.id not in venue.orders:
            risk.check(venue, venue.members.users[order.user], venue.listings[new.contract], order)
    waiting = because("report_waits", member=own.counterparty) if other is None else None
    emit(venue, ev.Entered(at, own, new.user, waiting))
    if other is None:
        return
    if other.id not in venue.orders:
        emit(venue, ev.Entered(at, other, new.user))
    buy, sell = (order.after_fill(new.quantity) for order in ((own, other) if own.side == "buy" else (other, own)))
    trade(venue, at, venue.listings[new.contract], own.price or 0, own.open, buy, sell, None, "report")


def plan(venue: Venue, at: int, new: ReportTrade) -> tuple[Order, Order | None]:
    """Check a report without making it. Gives the user's side, and the other if there is one yet."""
    listing = checks.listed(venue, new.contract)
    checks.state_offers(listing.state, "trade_report")
    if listing.contract.legs:
        raise Refusal("not_allowed_in_state", "spread_is_not_reported")
    user = rights.trading_user(venue, new.user)
    if not rights.rights_of(venue, user).reports:
        raise Refusal("not_authorised", "reports_are_the_chiefs", role=user.role)
    account = checks.own_account(venue, user, new.account, new.position)
    counterparty = _counterparty(venue, user, new)
    checks.reference_fits(new.reference)
    wholesale = new.wholesale or listing.contract.book == "wholesale"
    if listing.contract.security:
        securities.in_reach(venue, listing, user)
        price = _security_price(venue, listing, new, wholesale=wholesale)
    else:
        price = _derivative_price(venue, listing, new)
    if not listing.lower <= price <= listing.upper:
        raise Refusal("price_outside_limits", "report_outside_limits", price=new.price, **checks.limits(listing))

    n = venue.orders.sequence + 1
    own = Order(n, n, n, at, user.name, user.member, account, new.contract, new.side, price, new.quantity, "unmatched")
    position = new.position or "open"
    own = replace(own, position=position, reference=new.reference, counterparty=counterparty, wholesale=wholesale)
    if new.other_account is None:
        return own, next((waiting for waiting in venue.orders.reports.values() if _mirrors(own, waiting)), None)
    account = checks.own_account(venue, user, new.other_account, new.other_position)
    other = replace(own, id=n + 1, number=n + 1, priority=n + 1, side=OTHER_SIDE[own.side])
    return own, replace(other, account=account, position=new.other_position or "open")


def price_range(venue: Venue, listing: Listing, value: Decimal = Decimal(0)) -> tuple[int, int]:
    """What a security's report of this value may have, unless it is wholesale. Refuses with nothing to go by."""
    rules, contract, last = venue.edition.reports, listing.contract, listing.today.last
    percent = rules.large_percent if rules.large_from and value > rules.large_from else rules.percent
    if listing.state.matching == "continuous" and listing.state.price == "any" and not rules.around_last:
        bid, ask = listing.book.bids.firm_best, listing.book.asks.firm_best
        if bid is None or ask is None:
            raise Refusal("not_allowed_in_state", "no_spread", contract=contract.code)
        lower, upper = contract.ticks.step(bid, -rules.ticks), contract.ticks.step(ask, rules.ticks)
    elif last is None:
        raise Refusal("not_allowed_in_state", "no_trade_yet", contract=contract.code)
    else:
        lower, upper = (last, last) if listing.state.price == "last" else contract.ticks.limits(last, percent)
    return max(lower, listing.lower), min(upper, listing.upper)


def _derivative_price(venue: Venue, listing: Listing, new: ReportTrade) -> int:
    if new.wholesale:
        raise Refusal("not_allowed_in_state", "not_in_this_market")
    least, largest = sizes(venue, listing)
    if not least <= new.quantity <= largest:
        raise Refusal("quantity_out_of_range", "report_size", quantity=str(new.quantity), least=least, largest=largest)
    return checks.on_tick(listing, new.price)


def _security_price(venue: Venue, listing: Listing, new: ReportTrade, *, wholesale: bool) -> int:
    """A wholesale trade has its own tick and no largest value, and may be anywhere within the limits."""
    rules, contract = venue.edition.reports, listing.contract
    if not is_reported(venue, contract):
        raise Refusal("not_allowed_in_state", "is_not_reported", contract=contract.code)
    checks.quantity_in_range(listing, new.quantity, checks.LARGEST_ISSUE)
    ticks = in_units(((Decimal(0), rules.wholesale_tick),)) if wholesale and rules.wholesale_tick else None
    price = checks.on_tick(listing, new.price, ticks)
    value = contract.value(price, new.quantity)
    if not wholesale:
        lower, upper = price_range(venue, listing, value)
        if not lower <= price <= upper:
            lowest, highest = contract.decimal(lower), contract.decimal(upper)
            if rules.around_last:
                raise Refusal(
                    "price_outside_limits", "report_range_around_last", price=new.price, lower=lowest, upper=highest
                )
            raise Refusal("price_outside_limits", "report_range", price=new.price, lower=lowest, upper=highest)
    if value < rules.least_value or (value > rules.largest_value and not wholesale):
        floor, ceiling = rules.least_value, rules.largest_value
        raise Refusal("value_out_of_range", "report_value", amount=kurus(value), floor=floor, ceiling=ceiling)
    return price


def _counterparty(venue: Venue, user: User, new: ReportTrade) -> str:
    member = new.counterparty or user.member
    if (member == user.member) != (new.other_account is not None):
        raise Refusal("value_out_of_range", "report_needs_other_side")
    if new.other_account == (new.account or user.accounts[0]):
        raise Refusal("unknown_account", "report_within_one_account", account=new.other_account)
    if member not in venue.members.firms():
        raise Refusal("value_out_of_range", "unknown_member", member=member)
    if member in venue.members.suspended:
        raise Refusal("not_authorised", "member_suspended", member=member)
    return member


def _mirrors(one: Order, other: Order) -> bool:
    return (
        (one.contract, one.price, one.open) == (other.contract, other.price, other.open)
        and (one.member, one.counterparty) == (other.counterparty, other.member)
        and one.side != other.side
    )
