"""The dealer, who makes a light market in many contracts, and the investor who answers trade reports."""

from collections.abc import Iterator, Sequence

from engine.clearing.making import Presence
from engine.market import commands as cmd
from engine.market.listing import Listing
from engine.market.venue import Venue
from engine.reference.times import SECOND
from engine.simulation.bots.chance import Dice, key
from engine.simulation.bots.desk import SIDES, SIGN
from engine.simulation.bots.prices import Prices

DEALER = cmd.User("@bot-dealer", "@DEALER", "market_maker", ("bot",), simulated=True)
BLOCK_TRADER = cmd.User("@bot-block-trader", "@INVESTORS", "broker", ("bot",), simulated=True)

ROUND = 20  # seconds in which the dealer looks at each of its contracts once
THINKING = 3 * SECOND


def quote(venue: Venue, prices: Prices, codes: Sequence[str], at: int, *, only: bool = False) -> Iterator[cmd.Command]:
    """One bid and one offer each, in continuous trading.

    A contract does not wait its turn if it has no order at all, or if the dealer's quote has stopped complying. Unless
    it is asked for these `only`, it withdraws from all others.
    """
    beat = at // SECOND
    for n, code in enumerate(codes):
        listing = venue.listings[code]
        duty = venue.timed.get((DEALER.member, code))
        due = not listing.orders or (beat + n) % ROUND == 0 or (duty and not duty.complies)
        if due and listing.state.matching == "continuous" and not listing.expired:
            yield from _mend(listing, prices.value(venue, listing, at, at), at, duty)
    if beat % ROUND == 0 and not only:
        wanted = set(codes)
        for order in [order for order in venue.orders_of[DEALER.name].values() if order.contract not in wanted]:
            if (state := venue.listings[order.contract].state).cancel and not state.halt:
                yield cmd.Cancel(at, DEALER.name, order.id)


def answer_reports(venue: Venue, prices: Prices, at: int) -> Iterator[cmd.Command]:
    """It agrees to any price that is no worse for it than the dealer's far quote."""
    for report in list(venue.reports.values()):
        listing = venue.listings[report.contract]
        if report.counterparty != BLOCK_TRADER.member or "trade_report" not in listing.state.facilities:
            continue
        value, price = prices.value(venue, listing, at, at), report.price or 0
        fair = (value - price) * SIGN[report.side] <= 2 * _half_spread(listing, value)
        allowed = listing.lower <= price <= listing.upper and report.member not in venue.suspended
        if fair and allowed and at - report.at >= THINKING:
            side = SIDES[report.side == "buy"]
            terms = (report.contract, side, report.open, listing.contract.decimal(price), report.member)
            yield cmd.ReportTrade(at, BLOCK_TRADER.name, *terms)


def _half_spread(listing: Listing, value: int) -> int:
    return max(value // (40 if listing.contract.option else 600), listing.contract.ticks.at(value))


def _mend(listing: Listing, value: int, at: int, duty: Presence | None) -> Iterator[cmd.Command]:
    """The side that the value has run into moves first, so that the dealer never trades with itself."""
    contract, half = listing.contract, _half_spread(listing, value)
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
        order, price = held.get(side), wanted[side]
        possible = price > 0 and listing.lower <= price <= listing.upper
        quantity = min(least + 5 * Dice(key(contract.code, side), at).between(2, 10), contract.max_quantity)
        if order is None:
            if possible:
                yield cmd.Enter(at, DEALER.name, contract.code, side, quantity, contract.decimal(price))
        elif order.id not in listing.orders:
            continue
        elif not possible or order.status != "open":
            yield cmd.Cancel(at, DEALER.name, order.id)
        elif abs(price - (order.price or 0)) > half // 2 or (duty and not duty.complies):
            yield cmd.Amend(at, DEALER.name, order.id, quantity, contract.decimal(price))
