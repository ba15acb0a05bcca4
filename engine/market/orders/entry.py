"""The two ways into the market: a new order, and an inactive one that is sent."""

from msgspec.structs import replace

from engine.market import checks, rights
from engine.market import events as ev
from engine.market.commands import Activate, Enter, RequestQuote
from engine.market.equities import securities
from engine.market.orders import risk, self_match
from engine.market.orders.execution import arrive, with_best_price
from engine.market.reasons import Reason, Refusal, because
from engine.market.recording import emit
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.order import Order, Trigger
from engine.reference.terms import AUCTION_OF, QuoteCode, Status, Validity


def enter(venue: Venue, at: int, new: Enter, quote: bool = False) -> None:
    listing, order, pause = plan(venue, at, new, quote)
    emit(venue, ev.Entered(at, order, order.user))
    if order.status == "open":
        arrive(venue, at, listing, order, pause)


def plan(venue: Venue, at: int, new: Enter, quote: bool = False) -> tuple[Listing, Order, Reason | None]:
    """Make every check, and change nothing. Gives the order as it would enter, and the reason if it would pause."""
    listing = checks.listed(venue, new.contract)
    contract, side, type, stop, inactive = listing.contract, new.side, new.type, new.stop, new.inactive
    validity: Validity = new.validity or ("fak" if type in ("market", "imbalance") else "day")
    if not inactive:
        checks.state_takes(listing, new, validity, stop)
    if contract.legs:
        if not inactive:
            checks.spread_can_trade(venue, listing)
        checks.spread_order_fits(type, validity, stop=stop is not None)
    if conditional := new.all_or_none or new.peak is not None or new.short or new.give_up:
        _conditions_exist(venue, listing, new)
    user = rights.trading_user(venue, new.user)
    if inactive and not rights.rights_of(venue, user).inactivate:
        raise Refusal("not_authorised", "no_right", action="inactivate", role=user.role)
    account = checks.own_account(venue, user, new.account, new.position)
    checks.quantity_in_range(listing, new.quantity)
    checks.validity_fits(venue, listing, type, validity, new.until)
    if new.evening:
        checks.evening_flag_fits(venue, listing, stop=stop is not None)
    if new.reference:
        checks.reference_fits(new.reference)
    price = checks.order_price(listing, type, new.price)
    trigger = checks.trigger(venue, listing, stop) if stop else None
    later = inactive or ((trigger or type == "midpoint") and not checks.meets_limits_now(listing, type, trigger))
    pause = None if later else checks.pause_reason(listing, side, price, validity)

    number = venue.orders.sequence + 1
    order = Order(
        id=number,
        number=number,
        priority=number,
        at=at,
        user=user.name,
        member=user.member,
        account=account,
        contract=contract.code,
        side=side,
        price=price,
        open=new.quantity,
        type=type,
        validity=validity,
    )
    if inactive or trigger or validity in AUCTION_OF:
        order = replace(order, status="inactive" if inactive else _first_status(listing, validity, trigger))
    evening = new.evening or listing.evening is not None
    if new.until or new.position or new.reference or trigger or evening:
        position = new.position or "open"
        order = replace(
            order, until=new.until, position=position, reference=new.reference, trigger=trigger, evening=evening
        )
    if conditional:
        peak, give_up = new.peak or 0, new.give_up or ""
        order = replace(order, all_or_none=new.all_or_none, peak=peak, shown=peak, short=new.short, give_up=give_up)
    if new.category or new.afk:
        checks.category_fits(venue, new.category, new.afk)
        order = replace(order, category=new.category, afk=new.afk)
    if new.self_match:
        order = replace(order, self_match=new.self_match)
        self_match.fits(venue, listing, order)
    if quote:
        order = replace(order, quote=True, quote_code=_quote_code(venue, order))
    if price is None:
        order = with_best_price(listing, order)
    if contract.security:
        securities.admit(venue, listing, user, order, type)
    if venue.risk.active and not inactive:
        risk.check(venue, user, listing, order)
    return listing, order, pause


def activate(venue: Venue, at: int, command: Activate) -> None:
    """The order is checked as a new one would be, and gets a new number at the back of its queue."""
    order = checks.live_order(venue, command.order)
    listing = checks.listed(venue, order.contract)
    checks.state_takes(listing, order, order.validity, order.trigger)
    if listing.contract.legs:
        checks.spread_can_trade(venue, listing)
    rights.require(venue, command.user, "activate", order)
    if order.status != "inactive":
        raise Refusal("order_not_open", "order_already_active", number=order.number)
    checks.validity_fits(venue, listing, order.type, order.validity, order.until)
    now = checks.meets_limits_now(listing, order.type, order.trigger)
    pause = checks.pause_reason(listing, order.side, order.price, order.validity) if now else None
    if venue.risk.active:
        risk.check(venue, rights.trading_user(venue, command.user), listing, order)

    n = venue.orders.sequence + 1
    status = _first_status(listing, order.validity, order.trigger)
    evening = order.evening or listing.evening is not None
    sent = replace(order, number=n, priority=n, at=at, status=status, evening=evening, shown=order.peak)
    sent = with_best_price(listing, sent)
    if listing.contract.security:
        securities.admit(venue, listing, rights.trading_user(venue, command.user), sent, order.type)
    emit(venue, ev.Activated(at, sent, command.user, because("new_number_on_activation", old=order.number, number=n)))
    if status == "open":
        arrive(venue, at, listing, sent, pause)


def _first_status(listing: Listing, validity: Validity, trigger: Trigger | None) -> Status:
    """A stop waits for its condition, and an at-open or at-close order for its collection."""
    state = listing.state
    early = validity in AUCTION_OF and (state.matching, state.auction) != ("collect", AUCTION_OF[validity])
    return "untriggered" if early or trigger is not None else "open"


def _quote_code(venue: Venue, order: Order) -> QuoteCode | None:
    if "coded_quotes" not in venue.edition.traits:
        return None
    return "PYM" if venue.members.account(order.member, order.account).for_clients else "PYP"


def _conditions_exist(venue: Venue, listing: Listing, new: Enter) -> None:
    """Refuse a condition that no state of this market takes, even on an inactive order."""
    for condition in checks.conditions(replace(new, peak=int(new.peak is not None)), stop=False):
        if condition not in venue.edition.terms:
            checks.state_accepts_condition(listing.state, condition)
    if new.give_up:
        checks.market_has(venue, "standing_give_up")
    if new.peak is not None and not 0 < new.peak <= new.quantity:
        raise Refusal("quantity_out_of_range", "peak_size", least=1, largest=max(new.quantity, 1))


def request_quote(venue: Venue, at: int, command: RequestQuote) -> None:
    rights.acting_user(venue, command.user)
    emit(venue, ev.QuoteRequested(at, checks.listed(venue, command.contract).contract.code))
