"""The checks that only an order for a security meets. Each passes, or raises a `Refusal`."""

from collections.abc import Iterable
from math import ceil
from typing import get_args

from msgspec.structs import replace

from engine.market import checks, rights
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.equities import midpoint
from engine.market.reasons import Refusal
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.contracts import Security, spot_of
from engine.reference.editions import Feature
from engine.reference.prices import kurus
from engine.reference.specification import in_its_segment
from engine.reference.terms import AUCTION_OF, OTHER_SIDE, OrderType

MOST_PEAKS = 1000  # in one iceberg
# The feature that each of these terms of an order needs.
_FEATURES: dict[str, Feature] = {
    "stop": "stop",
    "all_or_none": "all_or_none",
    "peak": "peak",
    "fok": "fill_or_kill",
    "gtd": "dated",
    "at_open": "auction_only",
    "at_close": "auction_only",
    "midpoint": "midpoint",
}

# The conditions and types that one order cannot have together.
_CLASHES = (
    *(("peak", other) for other in ("market", "market_to_limit", "imbalance", "midpoint", "all_or_none")),
    ("all_or_none", "imbalance"),
)


def admit(venue: Venue, listing: Listing, user: cmd.User, order: Order, type: OrderType) -> None:
    """A new order, or an inactive one that is sent. What depends on the market waits until an inactive one is.

    `type` is the one that was asked for, since a market-to-limit order may have taken its price already.
    """
    in_reach(venue, listing, user)
    for feature in _features(listing, order):
        checks.in_effect(venue, feature)
    _terms_fit(venue, listing, order)
    if order.peak and not rights.rights_of(venue, user).icebergs:
        raise Refusal("not_authorised", "no_icebergs", role=user.role)
    if order.status == "inactive":
        return
    _state_takes(venue, listing, order, type)
    size_fits(venue, listing, order)
    short_sale_fits(listing, order)
    if listing.state.side not in (None, order.side):
        raise Refusal("not_allowed_in_state", "one_side_only", state=listing.state.name, side=OTHER_SIDE[order.side])
    if order.status == "open":
        _can_be_priced(listing, order)


def admit_amendment(venue: Venue, listing: Listing, old: Order, new: Order) -> None:
    if new.validity != old.validity:
        if old.type == "midpoint" or old.validity in AUCTION_OF:
            raise Refusal("not_amendable", "validity_is_fixed")
        for feature in _features(listing, new):
            checks.in_effect(venue, feature)
    if (new.open, new.price) != (old.open, old.price):
        size_fits(venue, listing, new, resized=new.open != old.open)
    if new.price != old.price or new.open > old.open:
        short_sale_fits(listing, new)
        if listing.state.price == "last" and new.price != listing.fixed_price:
            raise Refusal("not_allowed_in_state", "only_to_closing_price", state=listing.state.name)


def in_use(listing: Listing, terms: Iterable[str]) -> list[str]:
    """Of a state's order types or validities, those that the edition and the security's product leave on."""
    edition, contract = listing.edition, listing.contract
    types = contract.security and spot_of(edition, contract).order_types
    barred = set(get_args(OrderType)) - set(types) if types else set()
    return [one for one in terms if one not in barred and (one not in _FEATURES or edition.uses(_FEATURES[one]))]


def in_reach(venue: Venue, listing: Listing, user: cmd.User) -> None:
    if user.role == "ouch":
        checks.in_effect(venue, "ouch")
    if user.partition not in (None, listing.contract.partition):
        contract = listing.contract
        raise Refusal("not_authorised", "other_partition", contract=contract.code, count=contract.partition)


def size_fits(venue: Venue, listing: Listing, order: Order, *, resized: bool = True) -> None:
    """An order without a price is valued at the last price, the previous close, or one that the exchange gives."""
    contract, security = listing.contract, listing.contract.security or Security()
    if resized and order.open < (least := security.least_quantity):
        raise Refusal("quantity_out_of_range", "order_too_small", quantity=str(order.open), least=least)
    if resized and order.open % (lot := spot_of(venue.edition, contract).lot):
        raise Refusal("quantity_out_of_range", "whole_lots", quantity=str(order.open), count=lot)
    if resized and 0 < order.peak < (least := ceil(order.open * venue.edition.least_peak_percent / 100)):
        raise Refusal("quantity_out_of_range", "peak_too_small", least=least, percent=venue.edition.least_peak_percent)
    if order.open > order.peak * MOST_PEAKS > 0:
        raise Refusal("quantity_out_of_range", "peak_size", least=-(-order.open // MOST_PEAKS), largest=order.open)
    if security.largest_value is None:
        return
    price = order.price or listing.latest or venue.underlyings.spot(contract)
    if not price:
        raise Refusal("value_out_of_range", "no_price_to_value", contract=contract.code)
    value = contract.value(price, order.open)
    if order.type != "midpoint":
        if value > security.largest_value:
            ceiling, each = security.largest_value, contract.decimal(price)
            raise Refusal("value_out_of_range", "order_value", amount=kurus(value), ceiling=ceiling, price=each)
    elif resized and not venue.edition.midpoint.least_value <= value <= venue.edition.midpoint.largest_value:
        floor, ceiling = venue.edition.midpoint.least_value, venue.edition.midpoint.largest_value
        raise Refusal("value_out_of_range", "midpoint_value", amount=kurus(value), floor=floor, ceiling=ceiling)


def short_sale_fits(listing: Listing, order: Order) -> None:
    """Under the up-tick rule the price is above the last, or equal to it if that was itself a rise."""
    contract, security = listing.contract, listing.contract.security
    if not (order.short and security):
        return
    if not security.short_sale:
        raise Refusal("not_allowed_in_state", "no_short_sales", contract=contract.code)
    if not (security.uptick or listing.uptick):
        return
    if order.price is None:
        raise Refusal("not_allowed_in_state", "uptick_needs_a_price", contract=contract.code)
    if last := listing.latest:
        before = next((t.price for t in reversed(listing.today.trades) if t.price != last), listing.previous or last)
        lowest = contract.ticks.up(last if last > before else last + 1)
        if order.price < lowest:
            price, base, lower = map(contract.decimal, (order.price, last, lowest))
            raise Refusal("price_outside_limits", "uptick", price=price, base=base, lower=lower)


def set_short_selling(venue: Venue, at: int, command: cmd.SetShortSelling) -> None:
    contract = checks.listed(venue, command.contract).contract
    if contract.security is None:
        raise Refusal("not_allowed_in_state", "not_in_this_market")
    if not spot_of(venue.edition, contract).short_sale:
        raise Refusal("value_out_of_range", "no_short_sales", contract=contract.code)
    security = replace(contract.security, short_sale=command.allowed, uptick=command.uptick)
    changed = in_its_segment(venue.edition, replace(contract, security=security)).security
    if changed and command.allowed and (changed.short_sale, changed.uptick) != (True, command.uptick):
        raise Refusal("value_out_of_range", "short_sale_rule_stands", contract=contract.code)
    emit(venue, ev.Respecified(at, replace(contract, security=changed)))


def _state_takes(venue: Venue, listing: Listing, order: Order, type: OrderType) -> None:
    """What a state bars only for some securities, or only for some senders."""
    state, contract = listing.state, listing.contract
    if state.quotes_only and not order.quote:
        raise Refusal("not_allowed_in_state", "quotes_only", state=state.name)
    if (types := spot_of(venue.edition, contract).order_types) and type not in types:
        raise Refusal("not_allowed_in_state", "product_bars_type", contract=contract.code, types=types)
    segment = (contract.security or Security()).segment
    in_the_opening = (state.matching, state.auction) == ("collect", "opening") or order.validity == "at_open"
    unpriced = type in ("market", "market_to_limit")
    if unpriced and in_the_opening and not venue.edition.segment(segment).unpriced_opening:
        raise Refusal("not_allowed_in_state", "segment_bars_unpriced", contract=contract.code, segment=segment)


def _features(listing: Listing, order: Order) -> list[Feature]:
    book, terms = listing.contract.book, _terms(order)
    used: dict[Feature, object] = {"vwap": book == "vwap", "odd_lot": book == "odd_lot", "give_up": order.give_up}
    of_terms = (feature for term, feature in _FEATURES.items() if term in terms)
    return [*of_terms, *(feature for feature, is_used in used.items() if is_used)]


def _terms(order: Order) -> list[str]:
    """The names of its type, its validity and its conditions."""
    used = {"stop": order.trigger, "peak": order.peak, "all_or_none": order.all_or_none, "short_sale": order.short}
    return [order.type, order.validity, *(condition for condition, is_used in used.items() if is_used)]


def _terms_fit(venue: Venue, listing: Listing, order: Order) -> None:
    contract = listing.contract
    if contract.book == "wholesale":
        raise Refusal("not_allowed_in_state", "reports_only", contract=contract.code)
    if order.short and order.side == "buy":
        raise Refusal("value_out_of_range", "short_is_a_sale")
    terms = _terms(order)
    if clashing := [term for pair in _CLASHES if set(pair) <= set(terms) for term in pair]:
        raise Refusal("value_out_of_range", "conditions_clash", clashing=tuple(dict.fromkeys(clashing)))
    if order.type == "midpoint":
        if not (contract.security and contract.security.bist30):
            raise Refusal("not_allowed_in_state", "midpoint_is_for_bist30", contract=contract.code)
        if clashing := [term for term in terms if term not in ("midpoint", "day", "fak")]:
            raise Refusal("invalid_validity", "midpoint_is_plain", clashing=("midpoint", *clashing))
    if order.validity in AUCTION_OF and order.trigger:
        raise Refusal("invalid_validity", "one_condition_to_wait_for")
    if order.give_up == order.member:
        raise Refusal("value_out_of_range", "give_up_is_to_another")
    if order.give_up:
        checks.known_member(venue, order.give_up)


def _can_be_priced(listing: Listing, order: Order) -> None:
    contract, state = listing.contract, listing.state
    if order.type == "midpoint" and midpoint.price(listing) is None:
        raise Refusal("not_allowed_in_state", "no_spread", contract=contract.code)
    if contract.book == "vwap" and not (listing.main and listing.main.today.trades):
        raise Refusal("not_allowed_in_state", "no_trade_yet", contract=contract.underlying)
    if state.price != "any":
        if (fixed := listing.fixed_price) is None:
            raise Refusal("not_allowed_in_state", "no_trade_yet", contract=contract.underlying)
        if order.price not in (None, fixed):
            raise Refusal("price_outside_limits", "closing_price_only", price=contract.decimal(fixed))
    needed = "opposite_order_needed" in listing.edition.traits
    if needed and order.type == "market_to_limit" and state.matching == "continuous":
        raise Refusal("no_opposite_order", "nothing_to_take_a_price_from")
