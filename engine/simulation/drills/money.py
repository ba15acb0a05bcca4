"""Drills on what follows a trade: profit, margin, fees, and a market maker's quotes and share."""

from datetime import time
from decimal import Decimal
from fractions import Fraction
from itertools import product
from random import Random

from engine.clearing import making
from engine.clearing.accounts import Account, Depository
from engine.market import commands as cmd
from engine.market.post_trade import statements
from engine.simulation.drills.bench import BROKER, EDITION, NORMAL_SESSION, Bench, evenly, index_future, stock_future
from engine.simulation.drills.quizzes import Case, Figures, Quiz

_OTHER = cmd.User("other", "BBB", "broker", ("2",))
_OWN = Depository(BROKER.member, BROKER.accounts[0])


def _buy(bench: Bench, quantity: int, price: int, buyer: cmd.User = BROKER, seller: cmd.User = _OTHER) -> None:
    bench.place("sell", quantity, price, seller.name)
    bench.place("buy", quantity, price, buyer.name)


def _settled(bench: Bench, price: int) -> Decimal:
    bench.go(time(18, 50))
    bench.do(cmd.CorrectSettlement, None, bench.contract.code, bench.contract.decimal(price))
    return bench.contract.decimal(price)


def _open(chance: Random) -> Bench:
    bench = Bench(chance, index_future(chance), (BROKER, _OTHER))
    bench.go(NORMAL_SESSION)
    return bench


def profit(chance: Random) -> Figures:
    bench = _open(chance)
    decimal = bench.contract.decimal
    bought, sold = chance.randint(6, 15), chance.randint(1, 5)
    first, second, last = (bench.away("sell", ticks) for ticks in chance.sample(range(-200, 201, 10), 3))
    _buy(bench, bought, first)
    _buy(bench, sold, second, _OTHER, BROKER)
    figures: Figures = {"bought": bought, "sold": sold, "first": decimal(first), "second": decimal(second)}
    figures |= {"settlement": _settled(bench, last), "net": bought - sold}
    return figures | {"profit": _plain(statements.statement_of(bench.venue, _OWN).profit)}


def margin(chance: Random) -> Figures:
    """The loss always takes the collateral below the maintenance level."""
    bench, quantity = _open(chance), chance.randint(2, 9)
    price = bench.contract.decimal(bench.contract.base_price)
    collateral = price * quantity
    bench.do(cmd.SetTerms, None, {"collateral": collateral})
    _buy(bench, quantity, bench.contract.base_price)
    figures: Figures = {"quantity": quantity, "price": price, "collateral": collateral}
    figures["settlement"] = _settled(bench, bench.away("buy", chance.randrange(500, 900, 50)))
    statement = statements.statement_of(bench.venue, _OWN)
    found = {
        "margin": statements.required(statements.risks(bench.venue, _OWN)),
        "left": statement.closing + statement.fees,
        "call": bench.venue.calls[_OWN] - statement.fees,
    }
    return figures | {name: _plain(amount) for name, amount in found.items()}


def fees(chance: Random) -> Figures:
    bench, traded = _open(chance), chance.randrange(50, 201, 50)
    cancelled, price = traded + chance.randrange(100, 801, 100), bench.contract.base_price
    _buy(bench, traded, price)
    bench.do(cmd.Cancel, BROKER.name, bench.place("buy", cancelled, price).id)
    month = bench.venue.house().months[BROKER.member]
    found = {
        "value": month.traded,
        "excess": month.excess(EDITION.fees),
        "fee": statements.statement_of(bench.venue, _OWN).fees,
        "charge": month.fee(EDITION.fees),
    }
    figures: Figures = {"traded": traded, "cancelled": cancelled, "price": bench.contract.decimal(price)}
    return figures | {name: _plain(amount) for name, amount in found.items()}


def share(chance: Random) -> Figures:
    """The three presences add up to 250 %, so the arithmetic comes out even."""
    presences = chance.choice(((90, 100, 60), (100, 90, 60), (80, 100, 70), (90, 80, 80), (70, 100, 80)))
    values = [first := chance.randrange(1, 5) * 100_000, second := chance.randrange(1, 5) * 100_000]
    values.append(1_000_000 - first - second)
    pool = Decimal(chance.randrange(10, 50) * 1000)
    entrants = [
        making.Entrant(name, Decimal(value), Fraction(presence, 100))
        for name, value, presence in zip("ABC", values, presences, strict=True)
    ]
    a, _, c = making.share_revenue(EDITION.making, pool, entrants, None)
    figures: Figures = {f"value_{n}": value for n, value in zip("abc", values, strict=True)}
    figures |= {f"presence_{n}": presence for n, presence in zip("abc", presences, strict=True)}
    return figures | {"pool": pool, "share": _plain(a.amount), "due": _plain(c.amount), "paid": int(c.amount * c.paid)}


def quotes(chance: Random) -> Quiz:
    maker = cmd.User("maker", "AAA", "market_maker", ("MM",))
    bench = Bench(chance, stock_future(chance, Decimal(chance.randrange(11, 19))), (maker,))
    contract, cases = bench.contract, []
    bench.do(cmd.SetAccount, None, Account("AAA", "MM", "market_maker"))
    bench.do(cmd.SetMaker, None, "AAA", contract.series)
    bench.go(NORMAL_SESSION)
    duty = bench.venue.timed["AAA", contract.code]
    widest, least = duty.obligation.at(contract.base_price, duty.days)
    for ticks, (more, most) in product((-3, -1, 0, 1, 2), ((0, 0), (15, 0), (5, 25), (-5, 25), (35, -1))):
        if ticks <= 0 or min(more, most) >= 0:
            bid = bench.away("buy", chance.randint(0, 9))
            prices = contract.decimal(bid), contract.decimal(contract.ticks.step(bid + widest, ticks))
            bench.do(cmd.Quote, maker.name, contract.code, prices[0], least + more, prices[1], least + most)
            figures: Figures = {"bid": prices[0], "ask": prices[1], "bids": least + more, "asks": least + most}
            fault = making.quoted(duty.orders.values(), duty.obligation, duty.days, 0).fault
            cases.append(Case(figures | {"spread": prices[1] - prices[0]}, fault or "complies"))
    given: Figures = {"contract": contract.code, "widest": contract.decimal(widest), "least": least}
    return Quiz(given, evenly(chance, cases, lambda case: case.outcome))


def _plain(amount: Decimal) -> Decimal:
    return Decimal(f"{amount.normalize():f}")
