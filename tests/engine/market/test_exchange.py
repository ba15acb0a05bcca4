"""Restarts, and what holds through seeded random days of every command, good and bad."""

from collections import Counter
from typing import get_args

import pytest
from msgspec.structs import asdict

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.equities import breaker
from engine.market.orders import spreads
from engine.market.sessions.timetable import next_change
from engine.reference.terms import GOOD_TILL
from tests.engine.harness import Harness, stored, trades, units
from tests.engine.market.random_days import ALL_SEEDS, EQUITY_SEEDS, SEEDS, history, new_harness


def test_a_restart_keeps_an_enlarged_order_at_the_back():
    harness = Harness()
    first, second = harness.place("sell", 1, "8.20"), harness.place("sell", 1, "8.20")
    harness.amend(first, quantity=2)
    harness.restart()
    assert [sell for _, sell, _, _ in trades(harness.enter("buy", 2, "8.20"))] == [second, first]


def test_a_restart_keeps_the_prices_and_the_next_numbers():
    harness = Harness()
    harness.place("sell", 3, "8.50")
    last = harness.place("buy", 2, "8.50")
    before = asdict(harness.listing.today)
    harness.restart()
    assert asdict(harness.listing.today) == before
    assert (harness.listing.today.last, harness.listing.today.volume) == (units("8.50"), 2)
    entered, traded = harness.enter("buy", 1, "8.50")
    assert (entered.order.number, traded.number) == (last + 1, 2)


def test_a_restart_keeps_the_secret_end_of_collection_without_drawing_it_again():
    harness = Harness("09:22:00", seed=5)
    secret = next_change(harness.venue)
    harness.venue.seed = 6
    harness.restart()
    assert {event.at for event in harness.go("09:26:00") if isinstance(event, ev.AuctionHeld)} == {secret}


def picture(venue):
    """All that a venue knows, as values that can be compared, with every order of iteration that matters."""
    venue.house()
    listings = {
        code: {
            **{name: value for name, value in vars(listing).items() if not name.startswith("_")},
            "main": listing.main and listing.main.contract.code,
            "orders": list(listing.orders.values()),
            "book": [list(listing.book.bids.orders()), list(listing.book.asks.orders())],
            "unpriced": [listing.book.bids.unpriced, listing.book.asks.unpriced],
        }
        for code, listing in venue.listings.items()
    }
    orders = venue.orders
    return {
        **vars(venue),
        "listings": listings,
        "indexes": {name: list(getattr(venue.listings, name)) for name in ("busy", "series", "spreads", "families")},
        "timed": list(venue.makers.timed),
        "fills": list(venue.house().fills.all()),
        "orders": list(orders.values()),
        "order indexes": {name: getattr(orders, name) for name in ("sequence", "spreads")},
        "waiting orders": [list(index.items()) for index in (orders.stops, orders.stops_met, orders.reports)],
        "stops_on": [(code, list(stops.values())) for code, stops in orders.stops_on.items()],
        "of_user": {user: list(own.values()) for user, own in orders.of_user.items() if own},
        "waiting": [orders.waiting_beside(order) for order in orders.values()],
        "emitted": None,
    }


def replayed(seed):
    """The venue after each command, with that command's events."""
    harness = new_harness(seed)
    for command, _ in history(seed):
        yield harness.venue, harness.apply(command)


def test_the_random_days_reach_every_event_of_trading():
    seen = {type(event) for seed in ALL_SEEDS for _, events in history(seed) for event in events}
    unseen = {ev.FamiliesSet, ev.AccountSet, ev.UserSet, ev.UserRemoved, ev.DepthRevealed, ev.Announced, ev.Told}
    assert set(get_args(ev.AnyEvent)) - seen == unseen | {ev.QuoteRequested, ev.LeaderboardShown, ev.Offered}
    made = [event for seed in SEEDS for _, events in history(seed) for event in events if isinstance(event, ev.Traded)]
    assert {(trade.origin, trade.evening) for trade in made} == {
        ("book", False),
        ("book", True),
        ("spread", False),
        ("report", False),
    }
    assert any(trade.origin == "book" and trade.buy.contract != trade.contract for trade in made)


@pytest.mark.parametrize("seed", ALL_SEEDS)
def test_quantity_is_conserved(seed):
    """A spread order's fill shows in both legs' trades, and is counted in the one that has the order's own side."""
    left, filled, replaced = Counter(), Counter(), 0
    for command, events in history(seed):
        for event in events:
            if isinstance(event, ev.Traded):
                assert event.quantity > 0
                for order in (order for side, order in event.parties() if side == order.side):
                    left[order.id] -= event.quantity
                    filled[order.id] += event.quantity
                    assert (order.open, order.filled) == (left[order.id], filled[order.id])
                    assert order.open >= 0
                    assert (order.status == "filled") == (order.open == 0)
            elif isinstance(event, ev.OrderEvent):
                order = event.order
                if isinstance(event, ev.Entered | ev.Amended):
                    left[order.id] = getattr(command, "quantity", 5) or left[order.id] or replaced
                elif isinstance(event, ev.Cancelled | ev.Expired):
                    replaced = left.pop(order.id)
                    assert replaced > 0
                assert (order.open, order.filled) == (left[order.id], filled[order.id])


@pytest.mark.parametrize("seed", ALL_SEEDS)
def test_the_book_is_sound_after_every_command_and_uncrossed_in_continuous_trading(seed):
    for venue, _ in replayed(seed):
        for listing in venue.listings.values():
            bids, asks = listing.book.bids, listing.book.asks
            resting = [*bids.orders(), *asks.orders()]
            standing = {o.id: o for o in resting} | bids.unpriced | asks.unpriced
            assert standing == {o.id: o for o in listing.orders.values() if o.status == "open"}
            if not (listing.contract.security and listing.limits_reason):  # the closing limits leave orders standing
                assert all(listing.lower <= order.price <= listing.upper for order in resting)
            for ladder in (bids, asks):
                ranks = [(order.price * ladder.sign, order.priority) for order in ladder.orders()]
                assert ranks == sorted(ranks)
                assert ladder.best == next((level.price for level in ladder), None)
                assert all(0 < level.quantity == sum(o.open for o in level.orders.values()) for level in ladder)
            if listing.state.matching == "continuous":
                assert None in (bids.firm_best, asks.firm_best) or bids.firm_best < asks.firm_best
                assert not any(order.validity in ("fak", "fok") for order in resting)


@pytest.mark.parametrize("seed", ALL_SEEDS)
def test_no_trade_is_worse_than_either_orders_limit(seed):
    made = [event for _, events in history(seed) for event in events if isinstance(event, ev.Traded)]
    assert made
    for trade in made:
        least, most = (order.contract == trade.contract and order.price for order in (trade.sell, trade.buy))
        assert (least or trade.price) <= trade.price <= (most or trade.price)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_spread_trades_in_both_legs_at_once_and_within_its_limit(seed):
    for _, events in history(seed):
        legs = [e for e in events if isinstance(e, ev.Traded) and {e.buy.contract, e.sell.contract} != {e.contract}]
        prints = [event for event in events if isinstance(event, ev.SpreadTraded)]
        for printed, near, far in zip(prints, legs[::2], legs[1::2], strict=True):
            assert (near.quantity, far.quantity, far.price - near.price) == (*[printed.quantity] * 2, printed.price)
            for side, order in far.parties():
                if order.contract == printed.contract:
                    assert order == (near.sell if side == "buy" else near.buy)
                    assert order.price >= printed.price if side == "buy" else order.price <= printed.price


@pytest.mark.parametrize("seed", SEEDS)
def test_no_spread_order_rests_while_the_legs_could_fill_it(seed):
    for venue, _ in replayed(seed):
        for spread in venue.listings.spreads.values():
            if all("spread" in each.state.facilities for each in (spread, *spreads.legs(venue, spread))):
                for side, ladder in (("buy", spread.book.bids), ("sell", spread.book.asks)):
                    implied = spreads.implied(venue, spread, side)
                    assert implied is None or not ladder.reached_by(implied)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_stop_fires_once_after_it_is_met_and_never_waits_while_it_could_fire(seed):
    met = set()
    for venue, events in replayed(seed):
        for event in events:
            if isinstance(event, ev.StopMet):
                met.add(event.order)
            elif isinstance(event, ev.Triggered):
                met.remove(event.order.id)
        for stop in venue.orders.stops.values():
            trigger, own = stop.trigger, venue.listings[stop.contract]
            watched = venue.listings[trigger.contract]
            price = {"last": watched.today.last, "bid": watched.book.bids.best, "ask": watched.book.asks.best}
            if own.state.name == watched.state.name == "VIOP_SUREKLI_MZYD" and price[trigger.on] is not None:
                assert price[trigger.on] < trigger.price if trigger.when == ">=" else price[trigger.on] > trigger.price


@pytest.mark.parametrize("seed", SEEDS)
def test_a_new_day_has_only_good_till_orders_and_the_last_settlement_prices_as_its_base(seed):
    settled, days = {}, 0
    for venue, events in replayed(seed):
        settled |= {event.contract: event.price for event in events if isinstance(event, ev.Settled)}
        if any(isinstance(event, ev.DayBegan) for event in events):
            days += 1
            for order in venue.orders.values():
                assert order.status == "inactive" or (order.validity in GOOD_TILL and order.contract in settled)
                assert not venue.listings[order.contract].expired
            live = {code: x.base_price for code, x in venue.listings.items() if code in settled and not x.expired}
            assert live.items() <= settled.items() or any(isinstance(e, ev.UnderlyingAdjusted) for e in events)
    assert days >= 2


@pytest.mark.parametrize("seed", ALL_SEEDS)
def test_the_same_commands_give_the_same_events(seed):
    harness = new_harness(seed)
    assert [(command, harness.apply(command)) for command, _ in history(seed)] == history(seed)


@pytest.mark.parametrize("seed", ALL_SEEDS)
def test_an_engine_rebuilt_from_stored_events_behaves_as_the_live_one(seed):
    live, rebuilt = new_harness(seed), new_harness(seed)
    for n, (command, _) in enumerate(history(seed)):
        if n % 47 == seed:
            rebuilt.restart()
            assert picture(rebuilt.venue) == picture(live.venue)
        assert rebuilt.apply(command) == live.apply(command)
    assert stored(live.events) == live.events


@pytest.mark.parametrize("seed", EQUITY_SEEDS)
def test_no_continuous_trade_touches_the_breakers_band_and_no_all_or_none_order_trades_in_part(seed):
    harness = new_harness(seed)
    for command, _ in history(seed):
        harness.apply(cmd.Advance(command.at, None))
        bands = {code: breaker.band(harness.venue, listing) for code, listing in harness.venue.listings.items()}
        events = harness.apply(command)
        made = [event for event in events if isinstance(event, ev.Traded)]
        auctioned = any(trade.phase for trade in made)
        for trade in made:
            if (band := bands[trade.contract]) and trade.origin == "book" and not auctioned:
                today = harness.venue.edition.breaker.trades_on_band
                assert band.lower <= trade.price if today else band.lower < trade.price < band.upper
        latest = {order.id: order for trade in made for _, order in trade.parties()}
        assert not any(order.all_or_none and order.open for order in latest.values())


def test_the_random_equity_days_trade_in_every_book_and_phase():
    made = [e for seed in EQUITY_SEEDS for _, events in history(seed) for e in events if isinstance(e, ev.Traded)]
    assert {trade.origin for trade in made} >= {"book", "midpoint", "vwap"}
    assert {trade.phase for trade in made} == {None, "opening", "single_price", "breaker", "closing", "at_close"}
