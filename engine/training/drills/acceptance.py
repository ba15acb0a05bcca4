"""Whether an order is accepted, paused or refused. Of many orders with at most one fault each, a few are asked."""

from collections.abc import Callable, Iterator
from datetime import date, time, timedelta
from decimal import Decimal
from random import Random
from typing import NamedTuple

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.reasons import Reason
from engine.market.state.listing import Listing
from engine.reference.editions import Edition
from engine.reference.terms import SIDES, OrderType, Validity
from engine.training.drills.sandbox import NORMAL_SESSION, Sandbox, evenly, stock_future, times_of_day

ACCEPTED = "accepted"
# What can happen in each variant: acceptance, or the name of the engine's rule.
OUTCOMES = {
    "state": (ACCEPTED, "state_bars_entry", "state_bars_type", "state_bars_validity"),
    "limits": (ACCEPTED, "paused_outside_limits", "beyond_limit"),
    "tick": (ACCEPTED, "tick", "order_size"),
    "validity": (ACCEPTED, "market_order_must_kill", "date_out_of_range"),
}
VARIANTS = tuple(OUTCOMES)


class Case(NamedTuple):
    at: time
    state: str
    order: cmd.Enter
    reason: Reason | None

    @property
    def outcome(self) -> str:
        return self.reason.rule if self.reason else ACCEPTED


class Drill(NamedTuple):
    listing: Listing
    day: date
    cases: tuple[Case, ...]


def outcomes(edition: Edition, variant: str) -> list[str]:
    return [name for name in OUTCOMES[variant] if name != "market_order_must_kill" or edition.offers("market")]


def generate(chance: Random, edition: Edition, variant: str) -> Drill:
    near_a_new_tick = Decimal(chance.randrange(97, 104)) if variant == "tick" else None
    sandbox, cases = Sandbox(chance, edition, stock_future(chance, edition, near_a_new_tick)), []
    for at in times_of_day(chance) if variant == "state" else [NORMAL_SESSION]:
        sandbox.go(at)
        for order in _ORDERS[variant](chance, sandbox):
            reasons = [event.reason for event in sandbox.send(order) if isinstance(event, ev.Refused | ev.Paused)]
            cases.append(Case(at, sandbox.listing.state.name, order, reasons[0] if reasons else None))
    return Drill(sandbox.listing, sandbox.day, evenly(chance, cases, lambda case: case.outcome))


def _plain(
    chance: Random, sandbox: Sandbox, type: OrderType, validity: Validity, until: date | None = None
) -> cmd.Enter:
    side = chance.choice(SIDES)
    price = sandbox.away(side, chance.randint(1, 30)) if type == "limit" else None
    return sandbox.order(side, 5 * chance.randint(1, 20), price, type=type, validity=validity, until=until)


def _in_each_form(chance: Random, sandbox: Sandbox) -> Iterator[cmd.Enter]:
    forms: list[tuple[OrderType, Validity]] = [("limit", "day"), ("limit", "gtc"), ("limit", "fak"), ("limit", "fok")]
    if sandbox.listing.state.order_types:  # where nothing is accepted, the type would be a second fault
        forms += [("limit", "fok"), ("market", "fak"), ("market_to_limit", "day")]
        forms = [form for form in forms if sandbox.venue.edition.offers(form[0])]
    else:
        forms.pop()
    return (_plain(chance, sandbox, *form) for form in forms)


def _around_the_limits(chance: Random, sandbox: Sandbox) -> Iterator[cmd.Enter]:
    for side in SIDES:
        for limit, outwards in ((sandbox.listing.lower, -1), (sandbox.listing.upper, 1)):
            for ticks in (-chance.randint(1, 9), 0, 1, chance.randint(2, 30)):
                yield sandbox.order(
                    side, 5 * chance.randint(1, 20), sandbox.contract.ticks.step(limit, outwards * ticks)
                )


def _of_odd_prices_and_sizes(chance: Random, sandbox: Sandbox) -> Iterator[cmd.Enter]:
    (_, fine), (edge, coarse) = sandbox.contract.ticks.bands[:2]
    largest = sandbox.contract.max_quantity
    for _ in range(4):
        high, low = edge + coarse * chance.randint(1, 60), edge - fine * chance.randint(1, 300)
        allowed = (largest, 50 * chance.randint(1, largest // 50))
        yield sandbox.order(chance.choice(SIDES), chance.choice(allowed), chance.choice((high, low)))
        yield sandbox.order(chance.choice(SIDES), chance.choice(allowed), high + fine * chance.randint(1, 4))
        yield sandbox.order(chance.choice(SIDES), largest + chance.choice((1, 50, 500)), chance.choice((high, low)))


def _of_each_validity(chance: Random, sandbox: Sandbox) -> Iterator[cmd.Enter]:
    validities: tuple[Validity, ...] = ("day", "gtc", "day", "gtc", "fak", "fok")
    for validity in validities if sandbox.venue.edition.offers("market") else ():
        yield _plain(chance, sandbox, "market", validity)
    yield _plain(chance, sandbox, "market_to_limit", "day")
    today, expiry, week = sandbox.day, sandbox.contract.expiry, timedelta(weeks=1)
    for until in (today - week, today - timedelta(1), today + week, expiry, expiry + week, expiry + 4 * week):
        yield _plain(chance, sandbox, "limit", "gtd", until)


_ORDERS: dict[str, Callable[[Random, Sandbox], Iterator[cmd.Enter]]] = {
    "state": _in_each_form,
    "limits": _around_the_limits,
    "tick": _of_odd_prices_and_sizes,
    "validity": _of_each_validity,
}
