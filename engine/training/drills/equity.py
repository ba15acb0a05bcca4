"""The equity market's quizzes: each tries a few cases on the exchange, and asks what it did with them."""

from datetime import time
from decimal import Decimal
from itertools import product
from random import Random

from engine.market import commands as cmd
from engine.market import events as ev
from engine.reference.contracts import Contract, Security
from engine.reference.editions import Edition
from engine.reference.prices import SCALE, kurus
from engine.reference.terms import SIDES, OrderType, Validity
from engine.training.drills.quizzes import Case, Quiz, judged, quiz_of
from engine.training.drills.sandbox import BROKER, Figures, Sandbox, share

CONTINUOUS = time(10, 30)
_OPENING, _MIDDAY, _CLOSING = "P_ACILIS_EMIR_TPL", "P_TEKFIYAT_EMIR_TPL", "P_KAPANIS_EMIR_TPL"


def states(chance: Random, edition: Edition) -> Quiz:
    sandbox, cases = Sandbox(chance, edition, share(chance, edition)), []
    terms: list[tuple[OrderType, Validity]] = [("limit", "day"), ("limit", "fok"), ("limit", "fak")]
    terms += [("market", "fak"), ("imbalance", "fak")]
    terms = [(type, validity) for type, validity in terms if validity != "fok" or edition.offers("fill_or_kill")]
    rows = [(_OPENING, -5), (_OPENING, 5), (_MIDDAY, 15), (_CLOSING, 1), (_CLOSING, 5)]
    held = (sandbox.around(row, minutes) for row, minutes in rows if edition.begins(sandbox.contract.timetable, row))
    for at in sorted((CONTINUOUS, *held)):
        sandbox.go(at)
        for type, validity in terms:
            price = sandbox.away("buy", 4) if type == "limit" else None
            events = sandbox.send(sandbox.order("buy", 10, price, type=type, validity=validity))
            figures: Figures = {"state": sandbox.listing.state.name, "type": type, "validity": validity}
            cases.append(judged(figures, events, refused="refused"))
    return quiz_of(chance, sandbox, {}, cases)


def prices(chance: Random, edition: Edition) -> Quiz:
    """Each case breaks at most one rule."""
    sandbox = Sandbox(chance, edition, share(chance, edition))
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
    return quiz_of(chance, sandbox, sandbox.decimals(base=contract.base_price) | {"limit": _limit(contract)}, cases)


def priority(chance: Random, edition: Edition) -> Quiz:
    sandbox = Sandbox(chance, edition, share(chance, edition))
    sandbox.go(CONTINUOUS)
    side, quantity, cases = chance.choice(SIDES), 10 * chance.randint(10, 50), []
    price, decimal = sandbox.away(side, 10), sandbox.contract.decimal
    tries = list(product((-50, 0, 50), (8, 10, 12)))
    if "worse_price" in edition.loses_priority:  # or too few would keep their place
        tries += [(-20, 10), (-70, 10)]
    for more, ticks in tries:
        if (more, ticks) != (0, 10):
            order, new = sandbox.place(side, quantity, price), decimal(sandbox.away(side, ticks))
            amended = sandbox.do(cmd.Amend, BROKER.name, order.id, quantity + more, new)[0]
            assert isinstance(amended, ev.Amended)
            figures: Figures = {"new_quantity": quantity + more, "new_price": new}
            cases.append(Case(figures, "lost" if amended.reason else "kept", amended.reason, "worse" * (ticks > 10)))
    return quiz_of(chance, sandbox, {"side": side, "quantity": quantity, "price": decimal(price)}, cases)


def breakers(chance: Random, edition: Edition) -> Quiz:
    contract, cases = share(chance, edition), []
    opening = contract.ticks.step(contract.base_price, _limit(contract) * chance.choice((-3, -2, 2, 3)))
    lower, upper = contract.ticks.limits(opening, edition.breaker.percent)
    for edge, ticks in product((lower, upper), (-3, -1, 0, 1, 3)):
        sandbox, price = Sandbox(chance, edition, contract), contract.ticks.step(edge, ticks)
        sandbox.go(sandbox.around(_OPENING, 5))
        sandbox.trade(10, opening)
        sandbox.go(CONTINUOUS)
        sandbox.place("sell", 10, price)
        events = sandbox.send(sandbox.order("buy", 10, price))
        reason = next((event.reason for event in events if isinstance(event, ev.InterludeChanged)), None)
        figures = sandbox.decimals(price=price, lower=lower, upper=upper)
        because = "" if edition.breaker.upwards else "not_below"
        cases.append(Case(figures, "trips" if reason else "trades", reason, because))
    figures = sandbox.decimals(base=contract.base_price, opening=opening) | {"band": edition.breaker.percent}
    return quiz_of(chance, sandbox, figures, cases)


def closing(chance: Random, edition: Edition) -> Quiz:
    sandbox = Sandbox(chance, edition, share(chance, edition))
    contract, cases = sandbox.contract, []
    sandbox.go(sandbox.around(_CLOSING, -11))
    last = sandbox.away(chance.choice(SIDES), _limit(contract) * chance.randint(2, 5))
    sandbox.trade(10, last)
    sandbox.go(sandbox.around(_CLOSING, 1))
    lower, upper = sandbox.listing.lower, sandbox.listing.upper
    for edge, ticks in product((lower, upper), (-6, -2, 0, 2, 6)):
        price = contract.ticks.step(edge, ticks)
        figures = sandbox.decimals(price=price, lower=lower, upper=upper)
        cases.append(judged(figures, sandbox.send(sandbox.order("buy", 10, price))))
    return quiz_of(chance, sandbox, sandbox.decimals(base=contract.base_price, last=last), cases)


def short_sales(chance: Random, edition: Edition) -> Quiz:
    contract, cases = share(chance, edition), []
    last = contract.ticks.step(contract.base_price, chance.randint(-9, 9))
    for moved, ticks in product((-1, 1), (-1, 0, 1)):
        sandbox, before = Sandbox(chance, edition, contract), contract.ticks.step(last, -moved * chance.randint(1, 3))
        sandbox.go(CONTINUOUS)
        sandbox.do(cmd.SetShortSelling, None, contract.code, allowed=True, uptick=True)
        sandbox.trade(10, before)
        sandbox.trade(10, last)
        price = contract.ticks.step(last, ticks)
        events = sandbox.send(sandbox.order("sell", 10, price, short=True))
        cases.append(judged(sandbox.decimals(before=before, price=price), events))
    return quiz_of(chance, sandbox, sandbox.decimals(last=last), cases)


def _limit(contract: Contract) -> int:
    """The daily limit in percent. Five times as many ticks from the base price, a trade trips no breaker."""
    return int(contract.limit_percent or 0)
