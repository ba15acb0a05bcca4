"""The question that a seat is asked before an order that may be a slip of the finger."""

from decimal import Decimal

from engine.clearing import margin
from engine.market import commands as cmd
from engine.market.orders import amendment, entry
from engine.market.reasons import Refusal
from engine.market.state import statements
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.prices import kurus
from workstation.i18n.events import Narrator
from workstation.i18n.language import Language
from workstation.trading import market
from workstation.trading import requests as rq
from workstation.trading.orders import OrderReader

FAR = 5  # percent from the market
FAR_PREMIUM = 50  # for an option
NEAR = 10  # ticks, within which nothing is far


def question(reader: OrderReader, request: rq.Enter | rq.Amend) -> str | None:
    """None too for an order that will be refused anyway, or is only being prepared."""
    _, venue = reader.language, reader.venue
    try:
        command = reader.enter(request) if isinstance(request, rq.Enter) else reader.amend(request)
        if isinstance(command, cmd.Enter):
            before, order = None, entry.plan(venue, reader.at, command)[1]
        else:
            order = amendment.plan(venue, reader.at, command).order
            before = venue.orders[command.order]
    except Refusal:
        return None
    listing = venue.listings[order.contract]
    if order.status == "inactive" or listing.contract.legs or listing.contract.book != "main":
        return None
    doubts = [
        _far(_, venue, listing, order) if before is None or before.price != order.price else None,
        _large(_, venue, listing, order) if before is None or before.open < order.open else None,
    ]
    return (
        "\n".join([f"{Narrator(_, venue).order(order)}", *filter(None, doubts), _("Send it anyway?")])
        if any(doubts)
        else None
    )


def _far(_: Language, venue: Venue, listing: Listing, order: Order) -> str | None:
    contract, usual = listing.contract, market.public_price(venue, listing)
    if order.price is None or order.trigger or not usual:
        return None
    distance = abs(order.price - usual)
    if distance * 100 <= usual * (FAR_PREMIUM if contract.option else FAR) or distance <= NEAR * contract.ticks.at(
        usual
    ):
        return None
    percent, price = (
        _.percent(round(Decimal(100 * distance) / usual, 1)),
        _.price(contract, contract.ticks.nearest(usual)),
    )
    return _("Its price is {percent} from the market, which is at {price}.", percent=percent, price=price)


def _large(_: Language, venue: Venue, listing: Listing, order: Order) -> str | None:
    contract, account = listing.contract, venue.members.account(order.member, order.account).kept_in
    if account.member != order.member:  # only the firm that holds it sees its money
        return None
    collateral = statements.statement_of(venue, account).collateral
    held, price = venue.house().positions.held.get(account, {}).get(contract.code), statements.mark(listing)
    net = held.long - held.short if held else 0
    after = net + (order.open if order.side == "buy" else -order.open)
    if abs(after) <= abs(net):
        return None
    if contract.security:
        needed = contract.value(order.price or price, min(order.open, abs(after)))
    else:
        terms = (price, venue.underlyings.spot(contract), venue.rate(contract))
        now, then = (
            statements.required(
                margin.risks(
                    venue.edition, venue.settings.terms, venue.day, [margin.Exposure(contract, quantity, *terms)]
                )
            )
            for quantity in (net, after)
        )
        needed = statements.required(statements.risks(venue, account)) + then - now
    if needed <= collateral:
        return None
    figures = {"account": order.account, "needed": _.money(kurus(needed)), "collateral": _.money(kurus(collateral))}
    return _("If it trades, account {account} needs TRY {needed}, and it has TRY {collateral}.", **figures)
