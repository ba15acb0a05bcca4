"""Restarts, and what holds through seeded random days of every command, good and bad."""

from collections import Counter
from datetime import timedelta
from decimal import Decimal
from functools import cache
from random import Random
from typing import get_args

import pytest

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.timetable import next_change
from tests.engine.desk import GARAN, INDEX, USERS, Desk, stored, trades, units

SEEDS = range(12)
PRICE_STEPS = {GARAN: Decimal("0.05"), INDEX: Decimal(85)}


def test_a_restart_keeps_an_enlarged_order_at_the_back():
    desk = Desk()
    first, second = desk.place("sell", 1, "8.20"), desk.place("sell", 1, "8.20")
    desk.amend(first, quantity=2)
    desk.restart()
    assert [sell for _, sell, _, _ in trades(desk.enter("buy", 2, "8.20"))] == [second, first]


def test_a_restart_keeps_the_prices_and_the_next_numbers():
    desk = Desk()
    desk.place("sell", 3, "8.50")
    last = desk.place("buy", 2, "8.50")
    before = vars(desk.listing.today)
    desk.restart()
    assert vars(desk.listing.today) == before
    assert (desk.listing.today.last, desk.listing.today.volume) == (units("8.50"), 2)
    entered, traded = desk.enter("buy", 1, "8.50")
    assert (entered.order.number, traded.number) == (last + 1, 2)


def test_a_restart_keeps_the_secret_end_of_collection_without_drawing_it_again():
    desk = Desk("09:22:00", seed=5)
    secret = next_change(desk.venue)
    desk.venue.seed = 6
    desk.restart()
    assert {event.at for event in desk.go("09:26:00") if isinstance(event, ev.AuctionHeld)} == {secret}


def random_command(random, venue, at):
    def sometimes(*values):
        return random.choice(values) if random.random() < 0.3 else None

    live = list(venue.orders.values())
    order = random.choice(live) if live else None
    draw = random.random()
    on_order = order is not None and draw < 0.35
    code = order.contract if on_order else random.choice([GARAN, GARAN, INDEX])
    listing = venue.listings[code]
    reach = random.choice([3, 3, 3, 25])
    price = listing.contract.decimal(listing.base_price) + PRICE_STEPS[code] * random.randint(-reach, reach)
    validity = sometimes("gtc", "gtc", "gtd", "gtd", "fak", "fok")
    until = venue.day + timedelta(random.randint(0, 2)) if validity == "gtd" else None
    user = random.choice([*USERS, None])
    if on_order:
        user = random.choice([order.user, order.user, user])
        if order.status == "inactive":
            return cmd.Activate(at, user, order.id)
        if draw < 0.1:
            return random.choice([cmd.Cancel, cmd.Inactivate])(at, user, order.id)
        return cmd.Amend(at, user, order.id, sometimes(0, 2, 9), sometimes(price), validity, until)
    if draw > 0.9:
        return random.choice(
            [
                cmd.Advance(at, None),
                cmd.CancelAll(at, user, code) if draw > 0.97 else cmd.Advance(at, None),
                cmd.SetLimits(at, None, code, Decimal(random.choice([10, 15, 20]))),
                cmd.Halt(at, None, code, random.choice(["VIOP_ARA", "BIST_DURDURMA"])),
                *[cmd.Resume(at, None, code)] * 4,
            ]
        )
    kind = random.choice(["limit"] * 8 + ["market", "market_to_limit"])
    stop = cmd.Stop(random.choice(["last", "bid", "ask"]), random.choice([">=", "<="]), price)
    return cmd.Enter(
        at,
        user,
        code,
        random.choice(["buy", "sell"]),
        random.randint(0, 12),
        price if kind == "limit" else None,
        kind,
        validity,
        until,
        inactive=random.random() < 0.05,
        stop=stop if random.random() < 0.12 else None,
    )


def random_days(desk, seed):
    """About four days of commands, most of them while orders are taken. Each must be applied before the next."""
    random, at = Random(seed), desk.now
    for _ in range(1000):
        busy = desk.listing.scheduled.order_types
        at = max(at, next_change(desk.venue)) if random.random() < (0.01 if busy else 0.4) else at + 700
        yield random_command(random, desk.venue, at)


@cache
def history(seed):
    desk = Desk("09:20:00", seed=seed)
    return [(command, desk.apply(command)) for command in random_days(desk, seed)]


def picture(venue):
    """All that a venue knows, as values that can be compared, with every order of iteration that matters."""
    listings = {
        code: {
            **{name: value for name, value in vars(listing).items() if not name.startswith("_")},
            "today": vars(listing.today),
            "book": [list(listing.book.bids.orders()), list(listing.book.asks.orders())],
        }
        for code, listing in venue.listings.items()
    }
    return {
        **vars(venue),
        "listings": listings,
        "orders": list(venue.orders.values()),
        "orders_of": {user: list(orders.values()) for user, orders in venue.orders_of.items() if orders},
        "stops_met": list(venue.stops_met),
        "emitted": None,
    }


def test_the_random_days_reach_every_event_of_trading():
    seen = {type(event) for seed in SEEDS for _, events in history(seed) for event in events}
    assert set(get_args(ev.AnyEvent)) - seen == {ev.Listed, ev.UserSet, ev.UserRemoved, ev.DepthRevealed, ev.Announced}


@pytest.mark.parametrize("seed", SEEDS)
def test_quantity_is_conserved(seed):
    left, filled = Counter(), Counter()
    for command, events in history(seed):
        for event in events:
            if isinstance(event, ev.Traded):
                assert event.quantity > 0
                for order in (event.buy, event.sell):
                    left[order.id] -= event.quantity
                    filled[order.id] += event.quantity
                    assert (order.open, order.filled) == (left[order.id], filled[order.id])
                    assert order.open >= 0
                    assert (order.status == "filled") == (order.open == 0)
            elif isinstance(event, ev.OrderEvent):
                order = event.order
                if isinstance(event, ev.Entered | ev.Amended) and command.quantity is not None:
                    left[order.id] = command.quantity
                elif isinstance(event, ev.Cancelled | ev.Expired):
                    assert left.pop(order.id) > 0
                assert (order.open, order.filled) == (left[order.id], filled[order.id])


@pytest.mark.parametrize("seed", SEEDS)
def test_the_book_is_sound_after_every_command_and_uncrossed_in_continuous_trading(seed):
    desk = Desk("09:20:00", seed=seed)
    for command, _ in history(seed):
        desk.apply(command)
        for listing in desk.venue.listings.values():
            bids, asks = listing.book.bids, listing.book.asks
            resting = [*bids.orders(), *asks.orders()]
            assert {o.id: o for o in resting} == {o.id: o for o in desk.venue.orders_in(listing) if o.status == "open"}
            assert all(listing.lower <= order.price <= listing.upper for order in resting)
            for ladder in (bids, asks):
                ranks = [(order.price * ladder.sign, order.priority) for order in ladder.orders()]
                assert ranks == sorted(ranks)
                assert ladder.best == next((level.price for level in ladder), None)
                assert all(0 < level.quantity == sum(o.open for o in level.orders.values()) for level in ladder)
            if listing.state.matching == "continuous":
                assert None in (bids.best, asks.best) or bids.best < asks.best
                assert not any(order.validity in ("fak", "fok") for order in resting)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_trade_is_worse_than_either_orders_limit(seed):
    made = [event for _, events in history(seed) for event in events if isinstance(event, ev.Traded)]
    assert made
    for trade in made:
        assert (trade.sell.price or trade.price) <= trade.price <= (trade.buy.price or trade.price)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_same_commands_give_the_same_events(seed):
    desk = Desk("09:20:00", seed=seed)
    assert [(command, desk.apply(command)) for command, _ in history(seed)] == history(seed)


@pytest.mark.parametrize("seed", SEEDS)
def test_an_engine_rebuilt_from_stored_events_behaves_as_the_live_one(seed):
    live, rebuilt = Desk("09:20:00", seed=seed), Desk("09:20:00", seed=seed)
    for n, (command, _) in enumerate(history(seed)):
        if n % 47 == seed:
            rebuilt.restart()
            assert picture(rebuilt.venue) == picture(live.venue)
        assert rebuilt.apply(command) == live.apply(command)
    assert stored(live.events) == live.events
