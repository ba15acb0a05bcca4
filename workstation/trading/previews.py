"""What the ticket and the amend form say before anything is sent."""

from decimal import Decimal
from fractions import Fraction

from msgspec.structs import replace

from engine.market import checks, visibility
from engine.market.orders import amendment
from engine.market.reasons import Refusal
from engine.market.state.listing import Listing
from engine.reference.contracts import Contract
from engine.reference.prices import SCALE
from workstation.i18n.events import Message, warning
from workstation.i18n.language import N_, Language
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
        messages = _order(_, reader, asked) if isinstance(asked, rq.Enter) else _amendment(_, reader, asked)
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


def worth(_: Language, contract: Contract, quantity: int, price: Decimal) -> Message:
    text, value = N_("{quantity} at {price} · value {currency} {value}"), price * contract.size * quantity
    return Message(_(text, quantity=quantity, price=price, currency=contract.currency, value=value.normalize()))


def _amendment(_: Language, reader: OrderReader, asked: rq.Amend) -> list[Message]:
    plan = amendment.plan(reader.venue, reader.at, reader.amend(asked))
    if not plan.changes and not plan.priority_lost:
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
