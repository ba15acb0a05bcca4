"""Seeded random orders go to the engine and to the naive model, which must agree after every one."""

from decimal import Decimal
from random import Random

import pytest

from engine.market import commands as cmd
from engine.market import visibility
from tests.engine.harness import Harness, trades, units
from tests.engine.matching import naive

TICK = units("0.01")


def price_of(ticks):
    return ticks and Decimal(ticks) / 100


def act(random, harness, model):
    """Few prices and small quantities make ties, and so reach the auction's later steps."""
    price, quantity, draw = random.randint(816, 824), random.randint(1, 4), random.random()
    if model.orders and draw < 0.12:
        order = random.choice(model.orders)
        harness.do(cmd.Cancel, "broker", order.id)
        model.orders.remove(order)
    elif model.orders and draw < 0.35:
        order = random.choice(model.orders)
        price = random.choice([price, order.price])
        harness.amend(order.id, price=price_of(price), quantity=quantity)
        model.amend(order, price, quantity)
    else:
        side = random.choice(["buy", "sell"])
        kind = "limit" if model.collecting else random.choice(["limit"] * 8 + ["market", "market_to_limit"])
        kills = ["fak"] if model.collecting else ["fak", "fok"]
        validity = random.choice(kills if kind == "market" else ["day"] * 6 + kills)
        price = price if kind == "limit" else None
        id = harness.place(side, quantity, price_of(price), type=kind, validity=validity)
        model.enter(naive.Order(id, side, price, quantity, validity), to_limit=kind == "market_to_limit")


def assert_agreement(harness, model):
    for side in ("buy", "sell"):
        found = [(order.id, order.price, order.open) for order in harness.listing.book.side(side).orders()]
        assert found == [(order.id, order.price * TICK, order.open) for order in model.queue(side)]
    assert trades(harness.events) == [(*trade, price * TICK) for *trade, price in model.trades]


def test_the_indication_and_the_auction_agree_with_the_naive_model():
    deciders = set()
    for seed in range(400):
        random, harness, model = Random(seed), Harness("09:20:00"), naive.Market()
        for _ in range(random.randint(2, 25)):
            act(random, harness, model)
            shown = visibility.indication(harness.listing)
            assert (shown and (shown.price / TICK, shown.quantity)) == model.equilibrium(), f"seed {seed}"
        harness.go("09:30:00")
        model.uncross()
        assert_agreement(harness, model)
        deciders.update(step.name for step in harness.listing.today.auction.working.steps[-1:])
    assert deciders == {"volume", "surplus", "pressure", "mean"}


@pytest.mark.parametrize("seed", range(20))
def test_continuous_trading_agrees_with_the_naive_model(seed):
    random, harness, model = Random(seed), Harness(), naive.Market()
    model.uncross()
    for _ in range(300):
        act(random, harness, model)
        assert_agreement(harness, model)
    assert len(model.trades) > 50
