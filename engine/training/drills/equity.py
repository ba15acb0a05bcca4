"""The equity market's quizzes: each tries a few cases on the exchange, and asks what it did with them."""

from datetime import time
from decimal import Decimal
from itertools import product
from random import Random

from engine.market import commands as cmd
from engine.market import events as ev
from engine.reference.contracts import Security
from engine.reference.prices import SCALE, kurus
from engine.reference.terms import SIDES, OrderType, Validity
from engine.training.drills.quizzes import Case, Quiz, judged, quiz_of
from engine.training.drills.sandbox import BROKER, EQUITY_EDITION, Figures, Sandbox, share

CONTINUOUS = time(10, 30)
_MOMENTS = (time(9, 20), CONTINUOUS, time(12, 45), time(17, 32))


def states(chance: Random) -> Quiz:
    sandbox, cases = Sandbox(chance, share(chance)), []
    terms: list[tuple[OrderType, Validity]] = [("limit", "day"), ("limit", "fok"), ("limit", "fak")]
    terms += [("market", "fak"), ("imbalance", "fak")]
    for at in (time(9, 10), *_MOMENTS, time(17, 36)):
        sandbox.go(at)
        for type, validity in terms:
            price = sandbox.away("buy", 4) if type == "limit" else None
            events = sandbox.send(sandbox.order("buy", 10, price, type=type, validity=validity))
            figures: Figures = {"state": sandbox.listing.state.name, "type": type, "validity": validity}
            cases.append(judged(figures, events, refused="refused"))
    return quiz_of(chance, sandbox, {}, cases)


def prices(chance: Random) -> Quiz:
    """Each case breaks at most one rule."""
    sandbox = Sandbox(chance, share(chance))
    sandbox.go(CONTINUOUS)
    listing, contract, cases = sandbox.listing, sandbox.contract, []
    largest = (contract.security or Security()).largest_value or Decimal(0)
    step, penny = contract.ticks.step, SCALE // 100
    inside = [listing.lower, sandbox.away("buy", chance.randint(3, 40)), listing.upper]
    tries = [(10 * chance.randint(1, 90), price) for price in inside]
    tries += [(100, price + penny * chance.randint(1, 4)) for price in inside[:2]]
    tries += [(100, step(listing.lower, -chance.randint(1, 9))), (100, step(listing.upper, chance.randint(1, 9)))]
    tries += [
        (int(largest / contract.decimal(price)) // 1000 * 1000 + more, price) for price in inside for more in (0, 1000)
    ]
    for quantity, price in tries:
        figures: Figures = {"quantity": quantity, "price": contract.decimal(price)}
        events = sandbox.send(sandbox.order("buy", quantity, price))
        cases.append(judged(figures | {"value": kurus(contract.value(price, quantity))}, events))
    return quiz_of(chance, sandbox, sandbox.decimals(base=contract.base_price), cases)


def priority(chance: Random) -> Quiz:
    sandbox = Sandbox(chance, share(chance))
    sandbox.go(CONTINUOUS)
    side, quantity, cases = chance.choice(SIDES), 10 * chance.randint(10, 50), []
    price, decimal = sandbox.away(side, 10), sandbox.contract.decimal
    for more, ticks in product((-50, 0, 50), (8, 10, 12)):
        if (more, ticks) != (0, 10):
            order, new = sandbox.place(side, quantity, price), decimal(sandbox.away(side, ticks))
            amended = sandbox.do(cmd.Amend, BROKER.name, order.id, quantity + more, new)[0]
            assert isinstance(amended, ev.Amended)
            figures: Figures = {"new_quantity": quantity + more, "new_price": new}
            cases.append(Case(figures, "lost" if amended.reason else "kept", amended.reason))
    return quiz_of(chance, sandbox, {"side": side, "quantity": quantity, "price": decimal(price)}, cases)


def breakers(chance: Random) -> Quiz:
    contract, cases = share(chance), []
    opening = contract.ticks.step(contract.base_price, 20 * chance.choice((-3, -2, 2, 3)))
    lower, upper = contract.ticks.limits(opening, EQUITY_EDITION.breaker.percent)
    for edge, ticks in product((lower, upper), (-3, -1, 0, 1, 3)):
        sandbox, price = Sandbox(chance, contract), contract.ticks.step(edge, ticks)
        sandbox.go(_MOMENTS[0])
        sandbox.trade(10, opening)
        sandbox.go(CONTINUOUS)
        sandbox.place("sell", 10, price)
        events = sandbox.send(sandbox.order("buy", 10, price))
        reason = next((event.reason for event in events if isinstance(event, ev.InterludeChanged)), None)
        figures = sandbox.decimals(price=price, lower=lower, upper=upper)
        cases.append(Case(figures, "trips" if reason else "trades", reason))
    return quiz_of(chance, sandbox, sandbox.decimals(base=contract.base_price, opening=opening), cases)


def closing(chance: Random) -> Quiz:
    sandbox = Sandbox(chance, share(chance))
    contract, cases = sandbox.contract, []
    sandbox.go(time(17, 20))
    last = sandbox.away(chance.choice(SIDES), 20 * chance.randint(2, 5))
    sandbox.trade(10, last)
    sandbox.go(_MOMENTS[-1])
    lower, upper = sandbox.listing.lower, sandbox.listing.upper
    for edge, ticks in product((lower, upper), (-6, -2, 0, 2, 6)):
        price = contract.ticks.step(edge, ticks)
        figures = sandbox.decimals(price=price, lower=lower, upper=upper)
        cases.append(judged(figures, sandbox.send(sandbox.order("buy", 10, price))))
    return quiz_of(chance, sandbox, sandbox.decimals(base=contract.base_price, last=last), cases)


def short_sales(chance: Random) -> Quiz:
    contract, cases = share(chance), []
    last = contract.ticks.step(contract.base_price, chance.randint(-9, 9))
    for moved, ticks in product((-1, 1), (-1, 0, 1)):
        sandbox, before = Sandbox(chance, contract), contract.ticks.step(last, -moved * chance.randint(1, 3))
        sandbox.go(CONTINUOUS)
        sandbox.do(cmd.SetShortSelling, None, contract.code, allowed=True, uptick=True)
        sandbox.trade(10, before)
        sandbox.trade(10, last)
        price = contract.ticks.step(last, ticks)
        events = sandbox.send(sandbox.order("sell", 10, price, short=True))
        cases.append(judged(sandbox.decimals(before=before, price=price), events))
    return quiz_of(chance, sandbox, sandbox.decimals(last=last), cases)
