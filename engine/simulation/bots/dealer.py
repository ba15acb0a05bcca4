"""The dealer, who makes a light market in many contracts, and the investor who answers trade reports."""

from collections.abc import Iterator, Sequence

from engine.market import commands as cmd
from engine.market.listing import Listing
from engine.market.venue import Venue
from engine.reference.times import SECOND
from engine.simulation.bots.chance import Dice, key
from engine.simulation.bots.desk import SIDES, SIGN
from engine.simulation.bots.prices import Prices

DEALER = cmd.User("@bot-dealer", "@MAKERS", "market_maker", ("bot",))
BLOCK_TRADER = cmd.User("@bot-block-trader", "@INVESTORS", "broker", ("bot",))

ROUND = 20  # seconds in which the dealer looks at each of its contracts once
THINKING = 3 * SECOND


def quote(venue: Venue, prices: Prices, codes: Sequence[str], at: int) -> Iterator[cmd.Command]:
    """One bid and one offer each, in continuous trading. A contract with no order at all does not wait its turn."""
    beat = at // SECOND
    for n, code in enumerate(codes):
        listing = venue.listings[code]
        if (
            listing.state.matching == "continuous"
            and not listing.expired
            and not (listing.orders and (beat + n) % ROUND)
        ):
            yield from _mend(listing, prices.value(venue, listing, at, at), at)
    if beat % ROUND == 0:
        wanted = set(codes)
        for order in [order for order in venue.orders_of[DEALER.name].values() if order.contract not in wanted]:
            if venue.listings[order.contract].state.cancel:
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


def _mend(listing: Listing, value: int, at: int) -> Iterator[cmd.Command]:
    """The side that the value has run into moves first, so that the dealer never trades with itself."""
    contract, half = listing.contract, _half_spread(listing, value)
    held = {order.side: order for order in listing.orders.values() if order.user == DEALER.name}
    wanted = {
        "buy": min(contract.ticks.down(max(value - half, 0)), listing.upper),
        "sell": max(contract.ticks.up(value + half), listing.lower),
    }
    rose = "sell" in held and wanted["sell"] > (held["sell"].price or 0)
    for side in SIDES[::-1] if rose else SIDES:
        order, price = held.get(side), wanted[side]
        possible = price > 0 and listing.lower <= price <= listing.upper
        quantity = min(5 * Dice(key(contract.code, side), at).between(2, 10), contract.max_quantity)
        if order is None:
            if possible:
                yield cmd.Enter(at, DEALER.name, contract.code, side, quantity, contract.decimal(price))
        elif order.id not in listing.orders:
            continue
        elif not possible or order.status != "open":
            yield cmd.Cancel(at, DEALER.name, order.id)
        elif abs(price - (order.price or 0)) > half // 2:
            yield cmd.Amend(at, DEALER.name, order.id, quantity, contract.decimal(price))
