"""Drills that put a few cases to the exchange, and ask what it does with each."""

from collections.abc import Callable, Iterable
from datetime import time, timedelta
from decimal import Decimal
from functools import partial
from itertools import product
from math import ceil
from random import Random
from typing import NamedTuple

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.orders import flexible
from engine.market.orders.trade_reports import sizes
from engine.market.reasons import Reason
from engine.reference import calendar
from engine.reference.editions import Edition
from engine.reference.prices import to_decimal
from engine.reference.series import flexible_code
from engine.reference.specification import specify
from engine.reference.terms import SIDES, Validity
from engine.training.drills.sandbox import (
    BROKER,
    COLLECTION,
    NORMAL_SESSION,
    Figures,
    Sandbox,
    evenly,
    index_future,
    stock_future,
)

ACCEPTED = "accepted"


class Case(NamedTuple):
    figures: Figures
    outcome: str
    reason: Reason | None = None
    because: str = ""  # which explanation it gets, where its outcome has several


class Quiz(NamedTuple):
    figures: Figures
    cases: tuple[Case, ...]


def stops(chance: Random, edition: Edition) -> Quiz:
    sandbox = Sandbox(chance, edition, stock_future(chance, edition))
    sandbox.go(NORMAL_SESSION)
    decimal, step = sandbox.contract.decimal, sandbox.contract.ticks.step
    bid, ask = sandbox.away("buy", chance.randint(2, 5)), sandbox.away("sell", chance.randint(2, 5))
    prices = {"last": sandbox.away(chance.choice(SIDES), chance.randint(0, 7)), "bid": bid, "ask": ask}
    sandbox.trade(1, prices["last"])
    sandbox.place("buy", 10, bid)
    sandbox.place("sell", 10, ask)
    cases = []
    for on, when, ticks in product(("last", "bid", "ask"), (">=", "<="), (-2, -1, 0, 1, 2)):
        stop = cmd.Stop(on, when, decimal(step(prices[on], ticks)))  # type: ignore[arg-type]
        events = sandbox.send(sandbox.order("buy", 1, sandbox.listing.lower, stop=stop))
        fired = any(isinstance(event, ev.Triggered) for event in events)
        figures: Figures = {"trigger": f"{on} {when}", "price": stop.price, "now": decimal(prices[on])}
        cases.append(Case(figures, "fires" if fired else "waits"))
    return quiz_of(chance, sandbox, sandbox.decimals(**prices), cases)


def evening(chance: Random, edition: Edition) -> Quiz:
    sandbox = Sandbox(chance, edition, index_future(chance, edition))
    sandbox.go(NORMAL_SESSION)
    validities: tuple[Validity, ...] = ("day", "gtc")
    orders = []
    for side, validity, flag in product(SIDES, validities, (True, False)):
        quantity, price = chance.randint(1, 50), sandbox.away(side, chance.randrange(20, 300, 10))
        orders.append(sandbox.place(side, quantity, price, validity=validity, evening=flag))
    reasons = {e.order.id: e.reason for e in sandbox.go(time(19, 30)) if isinstance(e, ev.OrderEvent)}
    cases = []
    for order in orders:
        status = sandbox.venue.orders[order.id].status if order.id in sandbox.venue.orders else "expired"
        figures: Figures = {"side": order.side, "quantity": order.open, "validity": order.validity}
        figures |= sandbox.decimals(price=order.price or 0) | {"flag": "flagged" if order.evening else "plain"}
        cases.append(Case(figures, status, reasons.get(order.id)))
    return quiz_of(chance, sandbox, {}, cases)


def reports(chance: Random, edition: Edition) -> Quiz:
    sandbox = Sandbox(
        chance, edition, stock_future(chance, edition), [BROKER, cmd.User("other", "BBB", "broker", ("2",))]
    )
    listing, decimal, step = sandbox.listing, sandbox.contract.decimal, sandbox.contract.ticks.step
    least, largest = sizes(sandbox.venue, listing)
    quantities, prices = (least, largest, (least + largest) // 2), (listing.lower, listing.base_price, listing.upper)
    tries = [(COLLECTION, quantity, listing.base_price) for quantity in quantities]
    tries += [(NORMAL_SESSION, q, price) for q in (*quantities, least - 50, largest + 50) for price in prices]
    tries += [(NORMAL_SESSION, q, p) for q in quantities for p in (step(listing.lower, -1), step(listing.upper, 1))]
    cases = []
    for at, quantity, price in tries:
        sandbox.go(at)
        events = sandbox.do(cmd.ReportTrade, BROKER.name, listing.contract.code, "buy", quantity, decimal(price), "BBB")
        cases.append(judged({"state": listing.state.name, "quantity": quantity, "price": decimal(price)}, events))
    limits = sandbox.decimals(lower=listing.lower, upper=listing.upper)
    return quiz_of(chance, sandbox, {"least": least, "largest": largest, **limits}, cases)


def flexibles(chance: Random, edition: Edition) -> Quiz:
    lowest = chance.randrange(10000, 13000, 250)
    highest = lowest + chance.randrange(2000, 4000, 250)
    first, last = (specify(edition, f"O_XU030E1226C{strike}.00", Decimal(100)) for strike in (lowest, highest))
    sandbox = Sandbox(chance, edition, first, more=[last])
    bounds = flexible.bounds(sandbox.venue, first)
    assert bounds
    assert bounds.strikes
    low, high = (to_decimal(strike, 0) for strike in bounds.strikes)
    inside = [low, high, low + 10 * chance.randint(1, 30), high - 10 * chance.randint(1, 30)]
    outside = [edge + sign * 10 * chance.randint(1, 30) for edge, sign in ((low, -1), (high, 1)) * 2]
    expiry = calendar.next_business_day(sandbox.day + timedelta(chance.randint(3, 20)))
    tries = [*product([COLLECTION], inside), *product([NORMAL_SESSION], dict.fromkeys(inside + outside))]
    cases = []
    for at, strike in tries:
        sandbox.go(at)
        events = sandbox.do(cmd.CreateContract, BROKER.name, flexible_code(first, expiry, "call", strike))
        cases.append(judged({"state": sandbox.listing.state.name, "strike": strike}, events))
    return quiz_of(chance, sandbox, {"lowest": lowest, "highest": highest, "lower": low, "upper": high}, cases)


def halts(chance: Random, edition: Edition) -> Quiz:
    sandbox = Sandbox(chance, edition, stock_future(chance, edition))
    sandbox.go(NORMAL_SESSION)
    code, cases = sandbox.contract.code, []
    for state, action in product(("BIST_DURDURMA", "VIOP_ARA", ""), ("enter", "amend", "cancel", "inactivate")):
        order = sandbox.place("buy", 10, sandbox.away("buy", 5))
        if state:
            sandbox.do(cmd.Halt, None, code, state)
        attempts: dict[str, Callable[[], list[ev.AnyEvent]]] = {
            "enter": lambda: sandbox.send(sandbox.order("buy", 1, sandbox.away("buy", 5))),
            "amend": partial(sandbox.do, cmd.Amend, BROKER.name, order.id, quantity=5),
            "cancel": partial(sandbox.do, cmd.Cancel, BROKER.name, order.id),
            "inactivate": partial(sandbox.do, cmd.Inactivate, BROKER.name, order.id),
        }
        name = sandbox.listing.state.name
        case = judged({"state": name, "code": name, "action": action}, attempts[action](), refused="refused")
        if state or action == "amend":
            cases.append(case)
        sandbox.do(cmd.Resume, None, code)
    return quiz_of(chance, sandbox, {}, cases)


def errors(chance: Random, edition: Edition) -> Quiz:
    """Applications to cancel an error trade, each of which fails at most one condition."""
    contract, rules = stock_future(chance, edition, Decimal(chance.randrange(8, 30))), edition.error_trades
    reference, cases = contract.base_price, []
    near, far, soon, late = (1, 50), (51, 90), (1, rules.minutes), (rules.minutes + 1, rules.minutes + 14)
    nearest = contract.ticks.step(reference, 1) - reference  # at which the largest order loses enough
    nearest *= ceil(rules.least_loss / contract.value(nearest, contract.max_quantity))
    for away, minutes, large in [(far, soon, True), (near, soon, True), (far, late, True), (far, soon, False)] * 3:
        sandbox = Sandbox(chance, edition, contract)
        sandbox.go(NORMAL_SESSION)
        distance = max(contract.ticks.nearest(reference * chance.randint(*away) // 1000), nearest)
        enough = ceil(rules.least_loss / contract.value(distance, 1))
        quantity = (
            min(enough + chance.randint(0, 20), contract.max_quantity) if large else chance.randint(1, enough - 1)
        )
        sandbox.trade(1, reference)
        order, waited = sandbox.trade(quantity, reference + distance), chance.randint(*minutes)
        sandbox.go(time(NORMAL_SESSION.hour, waited))
        applied = sandbox.do(cmd.ApplyToCancel, BROKER.name, order.id)[0]
        assert isinstance(applied, ev.Applied)
        found = applied.assessment
        outcome = "late" if not found.in_time else "inside" if not found.outside else "small"
        figures: Figures = {"quantity": quantity, "price": contract.decimal(reference + distance), "minutes": waited}
        figures |= {"upper": contract.decimal(found.upper), "loss": contract.value(distance, quantity).normalize()}
        cases.append(Case(figures, "qualifies" if found.cancellable else outcome))
    terms: Figures = {"size": contract.size, "allowed": rules.minutes, "least": rules.least_loss}
    return quiz_of(chance, sandbox, terms | sandbox.decimals(reference=reference), cases)


def judged(figures: Figures, events: list[ev.AnyEvent], refused: str = "") -> Case:
    """A case whose outcome is acceptance, or the rule that refused the command. `refused` stands for any rule."""
    refusal = next((event.reason for event in events if isinstance(event, ev.Refused)), None)
    return Case(figures, (refused or refusal.rule) if refusal else ACCEPTED, refusal)


def quiz_of(chance: Random, sandbox: Sandbox, figures: Figures, cases: Iterable[Case]) -> Quiz:
    return Quiz({"contract": sandbox.contract.code, **figures}, evenly(chance, cases, lambda case: case.outcome))
