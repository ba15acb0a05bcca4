"""The checks on an order. Each either passes or raises a `Refusal` with the figures that explain it."""

from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

from engine.market.commands import Enter, Stop, User
from engine.market.events import Holder
from engine.market.reasons import Reason, Refusal, because
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.order import Order, Trigger
from engine.reference.contracts import UNLIMITED, Contract
from engine.reference.editions import Feature, State, Trait
from engine.reference.prices import SCALE, Ticks
from engine.reference.terms import (
    AUCTION_OF,
    KILL_VALIDITIES,
    Category,
    Condition,
    Facility,
    OrderType,
    Position,
    Side,
    Validity,
)

REFERENCE_LENGTH = 60
AFK_LENGTH = 16
LARGEST_ISSUE = 10**10  # shares, where no order size applies


def listed(venue: Venue, code: str) -> Listing:
    listing = venue.listings.get(code)
    if listing is None:
        raise Refusal("unknown_contract", "unknown_contract", contract=code)
    if listing.expired:
        raise Refusal("unknown_contract", "contract_expired", contract=code, expiry=listing.contract.expiry)
    return listing


def known_underlying(venue: Venue, name: str) -> Contract:
    """Refuse an underlying that has no contract, and otherwise give one of its contracts."""
    contracts = (listings[0].contract for listings in venue.listings.series.values())
    if contract := next((contract for contract in contracts if contract.underlying == name), None):
        return contract
    raise Refusal("unknown_contract", "unknown_underlying", name=name[:60])


def known_member(venue: Venue, member: str) -> None:
    if member not in venue.members.firms():
        raise Refusal("value_out_of_range", "unknown_member", member=member[:60])


def live_order(venue: Venue, id: int) -> Order:
    order = venue.orders.get(id)
    if order is None:
        raise Refusal("order_not_open", "order_ended")
    return order


def state_accepts(state: State, type: OrderType, validity: Validity) -> None:
    name, types, validities = state.name, state.order_types, state.validities
    if not types:
        raise Refusal("not_allowed_in_state", "state_bars_entry", state=name)
    if type not in types:
        raise Refusal("not_allowed_in_state", "state_bars_type", state=name, type=type, types=types)
    if validity not in validities:
        raise Refusal(
            "not_allowed_in_state", "state_bars_validity", state=name, validity=validity, validities=validities
        )


def state_takes(listing: Listing, order: Enter | Order, validity: Validity, stop: object) -> None:
    """An at-open or at-close order may be of any type that its auction takes."""
    state = listing.state
    if validity not in state.validities or validity in AUCTION_OF or order.type not in state.order_types:
        waits = validity in AUCTION_OF and validity in state.validities
        state_accepts(_collection_for(listing, validity) if waits else state, order.type, validity)
    if stop or order.all_or_none or order.peak or order.short:
        for condition in conditions(order, stop=bool(stop)):
            state_accepts_condition(state, condition)


def conditions(order: Enter | Order, *, stop: bool) -> list[Condition]:
    used: dict[Condition, object] = {
        "stop": stop,
        "all_or_none": order.all_or_none,
        "peak": order.peak,
        "short_sale": order.short,
    }
    return [condition for condition, is_used in used.items() if is_used]


def _collection_for(listing: Listing, validity: Validity) -> State:
    names = {slot.state for slot in listing.edition.timetables[listing.contract.timetable]}
    for state in listing.edition.states:
        if state.name in names and (state.matching, state.auction) == ("collect", AUCTION_OF[validity]):
            return state
    raise Refusal("invalid_validity", "no_such_auction", contract=listing.contract.code, validity=validity)


def state_accepts_condition(state: State, condition: Condition) -> None:
    if condition not in state.conditions:
        raise Refusal("not_allowed_in_state", "state_bars_condition", state=state.name, condition=condition)


def market_has(venue: Venue, trait: Trait) -> None:
    if trait not in venue.edition.traits:
        raise Refusal("not_allowed_in_state", "not_in_this_market")


def in_effect(venue: Venue, feature: Feature) -> None:
    if not venue.edition.uses(feature):
        raise Refusal("not_allowed_in_state", "feature_is_off", feature=feature)


def state_offers(state: State, facility: Facility) -> None:
    if facility not in state.facilities:
        raise Refusal("not_allowed_in_state", "state_bars_facility", state=state.name, facility=facility)


def spread_can_trade(venue: Venue, listing: Listing) -> None:
    state_offers(listing.state, "spread")
    for leg in listing.contract.legs or ():
        if venue.listings[leg].state.halt:
            raise Refusal("not_allowed_in_state", "leg_halted", contract=leg)
        if venue.listings[leg].interlude:
            raise Refusal("not_allowed_in_state", "leg_in_auction", contract=leg)


def spread_order_fits(type: OrderType, validity: Validity, *, stop: bool) -> None:
    if type != "limit" or stop:
        raise Refusal("not_allowed_in_state", "spread_is_plain_limit")
    if validity != "day":
        raise Refusal("invalid_validity", "spread_is_for_the_day", validity=validity)


def evening_flag_fits(venue: Venue, listing: Listing, *, stop: bool) -> None:
    contract, edition = listing.contract, venue.edition
    states = (edition.state_named[slot.state] for slot in edition.timetables[contract.timetable])
    if contract.legs or not any(state.evening for state in states):
        raise Refusal("invalid_validity", "no_evening_session", contract=contract.code)
    if stop:
        raise Refusal("invalid_validity", "no_evening_stops")


def own_account(venue: Venue, user: User, number: str | None, position: Position | None) -> str:
    """The account that an order is for: by default the user's first."""
    account = user.accounts[0] if number is None else number
    if account not in user.accounts:
        raise Refusal("unknown_account", "account_not_yours", account=account, accounts=user.accounts)
    if venue.members.waiting and (user.member, account) in venue.members.waiting:
        raise Refusal("unknown_account", "account_opened_today", account=account)
    flagged = venue.members.accounts and "position_flag" in venue.edition.traits
    if position is None and flagged and venue.members.account(user.member, account).type == "global":
        raise Refusal("value_out_of_range", "offset_flag_missing", account=account)
    return account


def trigger(venue: Venue, own: Listing, stop: Stop) -> Trigger:
    watched = own if stop.contract is None else listed(venue, stop.contract)
    if watched.contract.partition != own.contract.partition:
        raise Refusal("unknown_contract", "watched_in_other_partition", contract=watched.contract.code)
    if watched.contract.book == "vwap" or watched.contract.book == "offering":
        raise Refusal("unknown_contract", "book_is_dark", contract=watched.contract.code)
    return Trigger(watched.contract.code, stop.on, stop.when, on_tick(watched, stop.price))


def state_allows_cancelling(state: State) -> None:
    if not state.cancel:
        raise Refusal("not_allowed_in_state", "state_bars_cancelling", state=state.name)


def quantity_in_range(listing: Listing, quantity: int, largest: int | None = None) -> None:
    largest = largest or listing.contract.max_quantity
    if not 0 < quantity <= largest:
        asked, code = str(Decimal(quantity)), listing.contract.code
        raise Refusal("quantity_out_of_range", "order_size", quantity=asked, largest=largest, contract=code)


def validity_fits(venue: Venue, listing: Listing, type: OrderType, validity: Validity, until: date | None) -> None:
    if type in ("market", "imbalance"):
        rests = validity not in KILL_VALIDITIES and validity not in AUCTION_OF
        if rests and (validity, listing.contract.book) != ("day", "odd_lot"):
            raise Refusal("invalid_validity", "market_order_must_kill", validity=validity)
    if validity != "gtd":
        if until is not None:
            raise Refusal("invalid_validity", "date_without_gtd", validity=validity)
    elif days := venue.edition.longest_validity:
        if until is None or not 0 <= (until - venue.day).days <= days:
            raise Refusal("invalid_validity", "date_too_far", today=venue.day, last=venue.day + timedelta(days=days))
    elif until is None:
        raise Refusal("invalid_validity", "date_missing", today=venue.day, expiry=listing.contract.expiry)
    elif not venue.day <= until <= listing.contract.expiry:
        expiry = listing.contract.expiry
        raise Refusal("invalid_validity", "date_out_of_range", until=until, today=venue.day, expiry=expiry)


def reference_fits(reference: str) -> None:
    if len(reference) > REFERENCE_LENGTH:
        raise Refusal("value_out_of_range", "reference_too_long", length=len(reference), largest=REFERENCE_LENGTH)


def category_fits(venue: Venue, category: Category | None, afk: str) -> None:
    market_has(venue, "client_categories")
    if afk and not (afk.isascii() and afk.isalnum() and len(afk) <= AFK_LENGTH):
        raise Refusal("value_out_of_range", "afk_unreadable", text=afk[:40], largest=AFK_LENGTH)
    if category == "F" and not afk:
        raise Refusal("value_out_of_range", "fund_needs_afk")


def order_price(listing: Listing, type: OrderType, price: Decimal | None) -> int | None:
    """The price in the engine's units. A limit order needs one, and only a midpoint order may also have one."""
    if price is None:
        if type == "limit":
            raise Refusal("value_out_of_range", "price_missing")
        return None
    if type not in ("limit", "midpoint"):
        raise Refusal("value_out_of_range", "price_not_wanted", type=type)
    return on_tick(listing, price)


def on_tick(listing: Listing, price: Decimal, ticks: Ticks | None = None) -> int:
    """The price in the engine's units, if it is a valid one."""
    contract = listing.contract
    ticks = ticks or contract.ticks
    numerator, denominator = price.as_integer_ratio()
    units, finer = divmod(numerator * SCALE, denominator)
    start, widest = ticks.bands[-1]
    if not finer and 0 < units <= UNLIMITED and not units % (widest if units >= start else ticks.at(units)):
        return units
    if price <= 0 and not ticks.signed:
        raise Refusal("price_outside_limits", "price_not_positive", price=price)
    exact = Fraction(price) * SCALE
    if abs(exact) > UNLIMITED:
        raise Refusal("price_outside_limits", "price_too_large", price=price)
    if not finer and not units % ticks.at(units):  # zero or negative, where that may be
        return units
    tick, below, above = map(contract.decimal, (ticks.at(exact), ticks.down(exact), ticks.up(exact)))
    raise Refusal("price_off_tick", "tick", price=price, tick=tick, below=below, above=above)


def meets_limits_now(listing: Listing, type: OrderType, stop: object) -> bool:
    """Whether a new order's price is held to the daily limits as it comes."""
    edition = listing.edition
    return not (
        (stop and "stops_meet_limits_late" in edition.traits) or (type == "midpoint" and edition.midpoint.any_limit)
    )


def pause_reason(listing: Listing, side: Side, price: int | None, validity: Validity) -> Reason | None:
    """Hold a price to the daily limits: None inside them, a reason to pause beyond the harmless one, else a refusal."""
    if price is None or listing.lower <= price <= listing.upper:
        return None
    figures = {"price": listing.contract.decimal(price), **limits(listing)}
    if "paused_orders" not in listing.edition.traits:
        if listing.limits_reason and listing.limits_reason.rule == "closing_limits":
            raise Refusal("price_outside_limits", "outside_closing_limits", **figures)
        raise Refusal(
            "price_outside_limits", "outside_offering_range" if listing.offering else "outside_limits", **figures
        )
    if (price > listing.upper) == (side == "buy"):
        raise Refusal("price_outside_limits", "beyond_limit", side=side, **figures)
    if validity in KILL_VALIDITIES:
        raise Refusal("price_outside_limits", "kill_order_cannot_pause", validity=validity, **figures)
    return because("paused_outside_limits", side=side, **figures)


def limits(listing: Listing) -> dict[str, Decimal | str]:
    """The figures that explain them. The margin is a percentage, or for a spread a price."""
    decimal, percent = listing.contract.decimal, listing.limit_percent
    return {
        "lower": decimal(listing.lower),
        "upper": decimal(listing.upper),
        "base": decimal(listing.base_price),
        "margin": decimal(listing.contract.limit_width) if percent is None else f"{percent:f}%",
    }


def account_at(venue: Venue, member: str, number: str | None) -> Holder:
    """One of a member's trading accounts, by default its first, with a user who has it."""
    held = [(user.name, one) for user in venue.members.users.values() if user.member == member for one in user.accounts]
    for name, account in held:
        if number in (None, account):
            return Holder(name, member, account, "open")
    raise Refusal("unknown_account", "not_an_account_of", account=(number or "-")[:60], member=member)
