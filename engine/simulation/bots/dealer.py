"""The dealer, who makes a light market in many contracts."""

from collections.abc import Iterator, Sequence

from engine.clearing.making import Presence
from engine.market import commands as cmd
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference.terms import SIDES
from engine.reference.times import SECOND
from engine.simulation.bots.chance import Dice, key
from engine.simulation.bots.context import largest_size, usual_size
from engine.simulation.bots.prices import Prices

DEALER = cmd.User("@bot-dealer", "@DEALER", "market_maker", ("bot",), simulated=True)

ROUND = 20  # seconds in which the dealer looks at each of its contracts once


def quote(venue: Venue, prices: Prices, codes: Sequence[str], at: int, *, only: bool = False) -> Iterator[cmd.Command]:
    """Keep one bid and one offer in each contract, in continuous trading.

    A contract does not wait its turn if it has no order at all, or if the dealer's quote has stopped complying. Unless
    it is asked for these `only`, it withdraws from all others.
    """
    beat = at // SECOND
    for n, code in enumerate(codes):
        listing = venue.listings[code]
        duty = venue.makers.timed.get((DEALER.member, code))
        due = not listing.orders or (beat + n) % ROUND == 0 or (duty and not duty.complies)
        if due and can_quote(listing):
            yield from _mend(listing, prices.value(venue, listing, at, at), at, duty)
    if beat % ROUND == 0 and not only:
        wanted = set(codes)
        for order in [order for order in venue.orders.of_user[DEALER.name].values() if order.contract not in wanted]:
            if (state := venue.listings[order.contract].state).cancel and not state.halt:
                yield cmd.Cancel(at, DEALER.name, order.id)


def can_quote(listing: Listing) -> bool:
    state = listing.state
    return state.matching == "continuous" and state.price == "any" and not (state.quotes_only or listing.expired)


def half_spread(listing: Listing, value: int) -> int:
    return max(value // (40 if listing.contract.option else 600), listing.contract.ticks.at(value))


def _mend(listing: Listing, value: int, at: int, duty: Presence | None) -> Iterator[cmd.Command]:
    """The side that the value has run into moves first, so that the dealer never trades with itself."""
    contract, half = listing.contract, half_spread(listing, value)
    least = 0
    if duty:
        widest, least = duty.obligation.at(value * 9 // 10 if contract.option else value * 99 // 100, duty.days)
        half = min(half, widest * 3 // 8) if widest > 8 * contract.ticks.at(value) else 1
    held = {order.side: order for order in listing.orders.values() if order.user == DEALER.name}
    wanted = {
        "buy": min(contract.ticks.down(max(value - half, contract.ticks.at(0) if duty else 0)), listing.upper),
        "sell": max(contract.ticks.up(value + half), listing.lower),
    }
    wanted["sell"] = max(wanted["sell"], contract.ticks.step(wanted["buy"], 1))
    rose = "sell" in held and wanted["sell"] > (held["sell"].price or 0)
    for side in SIDES[::-1] if rose else SIDES:
        if not can_quote(listing):  # its other side has just tripped the circuit breaker
            return
        order, price = held.get(side), wanted[side]
        possible = price > 0 and listing.lower <= price <= listing.upper
        lot = max(usual_size(contract) // 4, 1) if contract.security else 5
        quantity = least + lot * Dice(key(contract.code, side), at).between(2, 10)
        quantity = min(quantity, largest_size(contract, max(price, 1)))
        if order is None:
            if possible:
                yield cmd.Enter(at, DEALER.name, contract.code, side, quantity, contract.decimal(price))
        elif order.id not in listing.orders:
            continue
        elif not possible or order.status != "open":
            yield cmd.Cancel(at, DEALER.name, order.id)
        elif abs(price - (order.price or 0)) > half // 2 or (duty and not duty.complies):
            yield cmd.Amend(at, DEALER.name, order.id, quantity, contract.decimal(price))
