"""Drills on what follows a trade: profit, margin, fees, and a market maker's quotes and share."""

from datetime import time
from decimal import Decimal
from fractions import Fraction
from itertools import product
from random import Random

from engine.clearing import making
from engine.clearing.accounts import Account, Depository
from engine.market import commands as cmd
from engine.market.state import statements
from engine.reference.editions import Edition
from engine.training.drills.quizzes import Case, Quiz, quiz_of
from engine.training.drills.sandbox import BROKER, NORMAL_SESSION, Figures, Sandbox, index_future, stock_future

_OTHER = cmd.User("other", "BBB", "broker", ("2",))
_OWN = Depository(BROKER.member, BROKER.accounts[0])


def _buy(sandbox: Sandbox, quantity: int, price: int, buyer: cmd.User = BROKER, seller: cmd.User = _OTHER) -> None:
    sandbox.place("sell", quantity, price, seller.name)
    sandbox.place("buy", quantity, price, buyer.name)


def _settled(sandbox: Sandbox, price: int) -> Decimal:
    sandbox.go(time(18, 50))
    sandbox.do(cmd.CorrectSettlement, None, sandbox.contract.code, sandbox.contract.decimal(price))
    return sandbox.contract.decimal(price)


def _open(chance: Random, edition: Edition) -> Sandbox:
    sandbox = Sandbox(chance, edition, index_future(chance, edition), (BROKER, _OTHER))
    sandbox.go(NORMAL_SESSION)
    return sandbox


def profit(chance: Random, edition: Edition) -> Figures:
    sandbox = _open(chance, edition)
    bought, sold = chance.randint(6, 15), chance.randint(1, 5)
    first, second, last = (sandbox.away("sell", ticks) for ticks in chance.sample(range(-200, 201, 10), 3))
    _buy(sandbox, bought, first)
    _buy(sandbox, sold, second, _OTHER, BROKER)
    figures = sandbox.decimals(first=first, second=second) | {"bought": bought, "sold": sold}
    figures |= {"settlement": _settled(sandbox, last), "net": bought - sold}
    return figures | _plain(profit=statements.statement_of(sandbox.venue, _OWN).profit)


def margin(chance: Random, edition: Edition) -> Figures:
    """A position whose loss always takes the collateral below the maintenance level."""
    sandbox, quantity = _open(chance, edition), chance.randint(2, 9)
    price = sandbox.contract.decimal(sandbox.contract.base_price)
    collateral = price * quantity
    sandbox.do(cmd.SetTerms, None, {"collateral": collateral})
    _buy(sandbox, quantity, sandbox.contract.base_price)
    figures: Figures = {"quantity": quantity, "price": price, "collateral": collateral}
    figures["settlement"] = _settled(sandbox, sandbox.away("buy", chance.randrange(500, 900, 50)))
    statement = statements.statement_of(sandbox.venue, _OWN)
    required = statements.required(statements.risks(sandbox.venue, _OWN))
    call = sandbox.venue.risk.calls[_OWN] - statement.fees
    figures["floor"] = 100 if edition.margins.below_whole_margin else 75
    return figures | _plain(margin=required, left=statement.closing + statement.fees, call=call)


def fees(chance: Random, edition: Edition) -> Figures:
    sandbox, traded = _open(chance, edition), chance.randrange(50, 201, 50)
    cancelled, price = traded + chance.randrange(100, 801, 100), sandbox.contract.base_price
    _buy(sandbox, traded, price)
    sandbox.do(cmd.Cancel, BROKER.name, sandbox.place("buy", cancelled, price).id)
    month = sandbox.venue.house().months[BROKER.member]
    fee = statements.statement_of(sandbox.venue, _OWN).fees
    figures: Figures = {"traded": traded, "cancelled": cancelled, "price": sandbox.contract.decimal(price)}
    figures |= _plain(value=month.traded, excess=month.excess(edition.fees), rate=edition.fees.cancellation)
    return figures | _plain(fee=fee, charge=month.fee(edition.fees))


def share(chance: Random, edition: Edition) -> Figures:
    """Three market makers' revenue shares. Their presences add up to 250 %, so the arithmetic comes out even."""
    presences = chance.choice(((90, 100, 60), (100, 90, 60), (80, 100, 70), (90, 80, 80), (70, 100, 80)))
    values = [first := chance.randrange(1, 5) * 100_000, second := chance.randrange(1, 5) * 100_000]
    values.append(1_000_000 - first - second)
    pool = Decimal(chance.randrange(10, 50) * 1000)
    entrants = [
        making.Entrant(name, Decimal(value), Fraction(presence, 100))
        for name, value, presence in zip("ABC", values, presences, strict=True)
    ]
    a, _, c = making.share_revenue(edition.making, pool, entrants, None)
    figures: Figures = {f"value_{n}": value for n, value in zip("abc", values, strict=True)}
    figures |= {f"presence_{n}": presence for n, presence in zip("abc", presences, strict=True)}
    return figures | _plain(share=a.amount, due=c.amount) | {"pool": pool, "paid": int(c.amount * c.paid)}


def quotes(chance: Random, edition: Edition) -> Quiz:
    maker = cmd.User("maker", "AAA", "market_maker", ("MM",))
    sandbox = Sandbox(chance, edition, stock_future(chance, edition, Decimal(chance.randrange(11, 19))), (maker,))
    contract, cases = sandbox.contract, []
    sandbox.do(cmd.SetAccount, None, Account("AAA", "MM", "market_maker"))
    sandbox.do(cmd.SetMaker, None, "AAA", contract.series)
    sandbox.go(NORMAL_SESSION)
    duty = sandbox.venue.makers.timed["AAA", contract.code]
    widest, least = duty.obligation.at(contract.base_price, duty.days)
    for ticks, (more, most) in product((-3, -1, 0, 1, 2), ((0, 0), (15, 0), (5, 25), (-5, 25), (35, -1))):
        if ticks <= 0 or min(more, most) >= 0:
            bid = sandbox.away("buy", chance.randint(0, 9))
            prices = contract.decimal(bid), contract.decimal(contract.ticks.step(bid + widest, ticks))
            sandbox.do(cmd.Quote, maker.name, contract.code, prices[0], least + more, prices[1], least + most)
            figures: Figures = {"bid": prices[0], "ask": prices[1], "bids": least + more, "asks": least + most}
            fault = making.quoted(duty.orders.values(), duty.obligation, duty.days, 0).fault
            cases.append(Case(figures | {"spread": prices[1] - prices[0]}, fault or "complies"))
    return quiz_of(chance, sandbox, {"widest": contract.decimal(widest), "least": least}, cases)


def _plain(**amounts: Decimal) -> Figures:
    """The amounts without trailing zeros, under the same names."""
    return {name: Decimal(f"{amount.normalize():f}") for name, amount in amounts.items()}
