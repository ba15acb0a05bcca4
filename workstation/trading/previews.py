"""What the ticket and the amend form say before anything is sent."""

from decimal import Decimal
from fractions import Fraction

from msgspec.structs import replace

from engine.market import checks, visibility
from engine.market.commands import Stop
from engine.market.orders import amendment
from engine.market.reasons import Refusal
from engine.market.state.listing import Listing
from engine.reference.contracts import Contract
from engine.reference.prices import SCALE
from workstation.i18n.events import Message, warning
from workstation.i18n.language import N_, Language
from workstation.i18n.terms import term
from workstation.tables import typed
from workstation.trading import answers
from workstation.trading import requests as rq
from workstation.trading.orders import OrderReader


def preview(reader: OrderReader, request: rq.Preview) -> answers.Answer:
    _, asked, price = reader.language, request.of, None
    try:
        if request.step:
            price = _stepped(_, _listing(reader, asked), asked.price or "", request.step)
            asked = replace(asked, price=price)
        if isinstance(asked, rq.Enter):
            messages = _order(_, reader, asked) + _terms(_, reader, asked)
        else:
            messages = _amendment(_, reader, asked)
    except Refusal as cause:
        messages = [warning(_, cause.reason)]
    return replace(answers.worded(_, request.id, messages), price=price)


def _order(_: Language, reader: OrderReader, asked: rq.Enter) -> list[Message]:
    """The ticket shows how it read the numbers. It does not say whether the exchange will accept them."""
    listing = checks.listed(reader.venue, asked.contract)
    price = typed.read_price(_, listing, asked.price)
    if listing.contract.book == "odd_lot" and asked.quantity.strip():
        shares = typed.read_quantity(asked.quantity) * listing.contract.size
        text = N_("{shares} of a share, at the last price of {name}")
        return [Message(_(text, shares=shares, name=listing.contract.underlying))]
    if price is None:
        return []
    if not asked.quantity.strip():
        return [Message(_("Price read as {price}", price=price))]
    quantity, contract = typed.read_quantity(asked.quantity), listing.contract
    if contract.legs:
        bought, sold = contract.legs[::-1] if asked.side == "buy" else contract.legs
        text = N_("Buys {quantity} {bought}, sells {quantity} {sold}")
        return [Message(_(text, quantity=quantity, bought=bought, sold=sold))]
    if contract.book == "vwap":
        return [Message(_("{quantity} at the day's VWAP plus {price}", quantity=quantity, price=price))]
    return [worth(_, contract, quantity, price)]


def _terms(_: Language, reader: OrderReader, asked: rq.Enter) -> list[Message]:
    """All that makes the order more than a limit order for the day."""
    try:
        stop = reader.stop(asked.stop, checks.listed(reader.venue, asked.contract))
        peak = typed.if_given(typed.read_quantity, asked.peak)
        until = typed.read_date(asked.until)
    except Refusal as cause:
        return [warning(_, cause.reason)]
    terms = [
        asked.type != "limit" and term(_, "type", asked.type),
        asked.validity and asked.validity != "day" and term(_, "validity", asked.validity),
        until and _.date(until),
        stop and _stop(_, stop, asked.contract),
        peak and _("shows {count}", count=peak),
        asked.all_or_none and term(_, "condition", "all_or_none"),
        asked.short and term(_, "condition", "short_sale"),
        asked.give_up.strip() and _("given up to {member}", member=asked.give_up.strip()),
        asked.category and term(_, "category", asked.category),
        asked.afk.strip() and f"AFK {asked.afk.strip().upper()}",
        asked.self_match and _("self-match id {name}", name=asked.self_match.id.strip() or "?"),
        asked.evening and _("Evening too"),
        asked.position and term(_, "position", asked.position),
        asked.reference and f"{_('Reference')}: {asked.reference}",
    ]
    text = " · ".join(each for each in terms if each and isinstance(each, str))
    return [Message(text, "warning")] if text else []


def _stop(_: Language, stop: Stop, own: str) -> str:
    watched = "" if stop.contract == own else f"{stop.contract} "
    condition = term(_, "trigger", f"{stop.on} {stop.when}")
    return f"{term(_, 'condition', 'stop')}: {watched}{condition} {_.number(stop.price)}"


def worth(_: Language, contract: Contract, quantity: int, price: Decimal) -> Message:
    text, value = N_("{quantity} at {price} · value {currency} {value}"), price * contract.size * quantity
    return Message(_(text, quantity=quantity, price=price, currency=contract.currency, value=_.money(value)))


def _amendment(_: Language, reader: OrderReader, asked: rq.Amend) -> list[Message]:
    plan = amendment.plan(reader.venue, reader.at, reader.amend(asked))
    moved = plan.order.account != reader.venue.orders[asked.order].account
    if not (plan.changes or plan.priority_lost or moved):
        return [Message(_("Nothing is changed yet."))]
    price = _.price(reader.venue.listings[plan.order.contract].contract, plan.order.price)
    messages = [Message(_("It will be {quantity} at {price}.", quantity=plan.order.open, price=price))]
    if _.terse:
        return messages
    messages += [warning(_, reason) for reason in (plan.priority_lost, plan.pause) if reason]
    return messages if plan.priority_lost else [*messages, Message(_("It keeps its time priority."))]


def _listing(reader: OrderReader, asked: rq.Enter | rq.Amend) -> Listing:
    if isinstance(asked, rq.Enter):
        return checks.listed(reader.venue, asked.contract)
    bare = reader.amend(rq.Amend(order=asked.order))
    return reader.venue.listings[amendment.plan(reader.venue, reader.at, bare).order.contract]


def _stepped(_: Language, listing: Listing, text: str, steps: int) -> str:
    """An empty price starts from the latest public one. A price off the tick first moves onto it."""
    price, ticks = typed.read_price(_, listing, text), listing.contract.ticks
    if price is None or (price <= 0 and not ticks.signed):
        indication = visibility.indication(listing)
        prices = (indication and indication.price, listing.session.last, listing.base_price)
        start = next(price for price in prices if isinstance(price, int))
        return typed.write_price(_, listing, ticks.step(ticks.nearest(start), 0))
    exact = Fraction(price) * SCALE
    return typed.write_price(_, listing, ticks.step(ticks.down(exact) if steps > 0 else ticks.up(exact), steps))
