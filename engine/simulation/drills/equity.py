"""The equity market's drills that put a few cases to the exchange."""

from datetime import time
from decimal import Decimal
from itertools import product
from random import Random

from engine.market import commands as cmd
from engine.market import events as ev
from engine.reference.contracts import Security
from engine.reference.prices import SCALE, kurus
from engine.reference.terms import SIDES, OrderType, Validity
from engine.simulation.drills.bench import BROKER, EQUITY_EDITION, Bench, share
from engine.simulation.drills.quizzes import Case, Figures, Quiz, judged, quiz_of

CONTINUOUS = time(10, 30)
_MOMENTS = (time(9, 20), CONTINUOUS, time(12, 45), time(17, 32))


def states(chance: Random) -> Quiz:
    bench, cases = Bench(chance, share(chance)), []
    terms: list[tuple[OrderType, Validity]] = [("limit", "day"), ("limit", "fok"), ("limit", "fak")]
    terms += [("market", "fak"), ("imbalance", "fak")]
    for at in (time(9, 10), *_MOMENTS, time(17, 36)):
        bench.go(at)
        for type, validity in terms:
            order = bench.order(
                "buy", 10, bench.away("buy", 4) if type == "limit" else None, type=type, validity=validity
            )
            case = judged({"state": bench.listing.state.name, "type": type, "validity": validity}, bench.send(order))
            cases.append(case._replace(outcome="refused") if case.reason else case)
    return quiz_of(chance, bench, {}, cases)


def prices(chance: Random) -> Quiz:
    """Each case breaks at most one rule."""
    bench = Bench(chance, share(chance))
    bench.go(CONTINUOUS)
    listing, contract, cases = bench.listing, bench.contract, []
    largest = (contract.security or Security()).largest_value or Decimal(0)
    step, penny = contract.ticks.step, SCALE // 100
    inside = [listing.lower, bench.away("buy", chance.randint(3, 40)), listing.upper]
    tries = [(10 * chance.randint(1, 90), price) for price in inside]
    tries += [(100, price + penny * chance.randint(1, 4)) for price in inside[:2]]
    tries += [(100, step(listing.lower, -chance.randint(1, 9))), (100, step(listing.upper, chance.randint(1, 9)))]
    tries += [
        (int(largest / contract.decimal(price)) // 1000 * 1000 + more, price) for price in inside for more in (0, 1000)
    ]
    for quantity, price in tries:
        figures: Figures = {"quantity": quantity, "price": contract.decimal(price)}
        events = bench.send(bench.order("buy", quantity, price))
        cases.append(judged(figures | {"value": kurus(contract.value(price, quantity))}, events))
    return quiz_of(chance, bench, {"base": contract.decimal(contract.base_price)}, cases)


def priority(chance: Random) -> Quiz:
    bench = Bench(chance, share(chance))
    bench.go(CONTINUOUS)
    side, quantity, cases = chance.choice(SIDES), 10 * chance.randint(10, 50), []
    price, decimal = bench.away(side, 10), bench.contract.decimal
    for more, ticks in product((-50, 0, 50), (8, 10, 12)):
        if (more, ticks) != (0, 10):
            order, new = bench.place(side, quantity, price), decimal(bench.away(side, ticks))
            amended = bench.do(cmd.Amend, BROKER.name, order.id, quantity + more, new)[0]
            assert isinstance(amended, ev.Amended)
            figures: Figures = {"new_quantity": quantity + more, "new_price": new}
            cases.append(Case(figures, "lost" if amended.reason else "kept", amended.reason))
    return quiz_of(chance, bench, {"side": side, "quantity": quantity, "price": decimal(price)}, cases)


def breakers(chance: Random) -> Quiz:
    contract, cases = share(chance), []
    opening = contract.ticks.step(contract.base_price, 20 * chance.choice((-3, -2, 2, 3)))
    lower, upper = contract.ticks.limits(opening, EQUITY_EDITION.breaker.percent)
    for edge, ticks in product((lower, upper), (-3, -1, 0, 1, 3)):
        bench, price = Bench(chance, contract), contract.ticks.step(edge, ticks)
        bench.go(_MOMENTS[0])
        bench.trade(10, opening)
        bench.go(CONTINUOUS)
        bench.place("sell", 10, price)
        events = bench.send(bench.order("buy", 10, price))
        reason = next((event.reason for event in events if isinstance(event, ev.InterludeChanged)), None)
        figures: Figures = {"price": contract.decimal(price)}
        figures |= {"lower": contract.decimal(lower), "upper": contract.decimal(upper)}
        cases.append(Case(figures, "trips" if reason else "trades", reason))
    given = {"base": contract.decimal(contract.base_price), "opening": contract.decimal(opening)}
    return quiz_of(chance, bench, given, cases)


def closing(chance: Random) -> Quiz:
    bench = Bench(chance, share(chance))
    contract, cases = bench.contract, []
    bench.go(time(17, 20))
    last = bench.away(chance.choice(SIDES), 20 * chance.randint(2, 5))
    bench.trade(10, last)
    bench.go(_MOMENTS[-1])
    lower, upper = bench.listing.lower, bench.listing.upper
    for edge, ticks in product((lower, upper), (-6, -2, 0, 2, 6)):
        price = contract.ticks.step(edge, ticks)
        figures: Figures = {"price": contract.decimal(price)}
        figures |= {"lower": contract.decimal(lower), "upper": contract.decimal(upper)}
        cases.append(judged(figures, bench.send(bench.order("buy", 10, price))))
    return quiz_of(
        chance, bench, {"base": contract.decimal(contract.base_price), "last": contract.decimal(last)}, cases
    )


def short_sales(chance: Random) -> Quiz:
    contract, cases = share(chance), []
    last, decimal = contract.ticks.step(contract.base_price, chance.randint(-9, 9)), contract.decimal
    for moved, ticks in product((-1, 1), (-1, 0, 1)):
        bench, before = Bench(chance, contract), contract.ticks.step(last, -moved * chance.randint(1, 3))
        bench.go(CONTINUOUS)
        bench.do(cmd.SetShortSelling, None, contract.code, allowed=True, uptick=True)
        bench.trade(10, before)
        bench.trade(10, last)
        price = contract.ticks.step(last, ticks)
        events = bench.send(bench.order("sell", 10, price, short=True))
        cases.append(judged({"before": decimal(before), "price": decimal(price)}, events))
    return quiz_of(chance, bench, {"last": decimal(last)}, cases)
