import datetime as dt
from itertools import pairwise
from statistics import mean
from types import SimpleNamespace

import msgspec
import pytest

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market import visibility
from engine.reference.times import DAY, SECOND, instant
from engine.simulation.reading import read_scenario
from engine.simulation.simulation import Simulation

INDEX = '{ code = "F_XU0301226", base_price = 13902 }'
STOCK = '{ code = "F_THYAO1226", base_price = 259.70, underlying_price = 257.25 }'
POINT = 1_000_000
SEEDS = range(4)


def moment(clock, day=0):
    return instant(dt.date(2026, 12, 21), dt.time.fromisoformat(clock)) + day * DAY


class Market:
    """A simulation with one student in it, and its journal. `listing` is the first contract's."""

    def __init__(self, seed=0, contracts=INDEX, bots="bots = {}"):
        self.scenario = read_scenario(f"""
            format = 1
            date = 2026-12-21
            contracts = [{contracts}]
            users = [{{ name = "student", member = "AAA", accounts = ["1"] }}]
            {bots}
        """)
        self.simulation = Simulation(self.scenario, seed)
        self.simulation.open()
        self.venue, self.bots = self.simulation.venue, self.simulation.bots
        self.code = self.scenario.contracts[0].code
        self.listing = self.venue.listings[self.code]
        self.journal = []

    def until(self, clock, day=0):
        return self.wait((moment(clock, day) - self.simulation.clock) // SECOND)

    def wait(self, seconds):
        self.simulation.run_until(self.simulation.clock + seconds * SECOND)
        self.journal += self.simulation.take_entries()
        return self

    def send(self, kind, user, *fields, **named):
        return self.simulation.submit(kind(self.simulation.clock, user, *fields, **named)).events

    def enter(self, side, quantity, price, **named):
        price = self.listing.contract.decimal(price)
        return self.send(cmd.Enter, "student", self.code, side, quantity, price, **named)[0].order

    def indication(self):
        return visibility.indication(self.listing)

    def depth(self):
        return [len(list(ladder)) for ladder in (self.listing.book.bids, self.listing.book.asks)]

    def middle(self):
        return (self.listing.book.bids.best + self.listing.book.asks.best) // 2

    def spread(self):
        return self.listing.book.asks.best - self.listing.book.bids.best

    def spot(self, at=None):
        return self.bots.prices.spot(self.venue, self.listing.contract.underlying, at or self.simulation.clock)

    def bot_entries(self):
        return [entry for entry in self.journal if (entry.command.user or "").startswith("@bot")]

    def refusals(self):
        return [entry for entry in self.bot_entries() if any(isinstance(e, ev.Refused) for e in entry.events)]


def test_bots_cannot_be_taken_for_students_or_their_firms():
    users = Market(contracts=f"{INDEX}, {STOCK}").bots.users
    assert len({user.name for user in users}) == len(users) == 8
    assert all(user.name.startswith("@bot") and user.member.startswith("@") for user in users)


def test_a_scenario_without_bots_has_an_empty_book_and_a_still_spot_price():
    market = Market(bots="").until("09:31:00")
    assert market.bots.users == []
    assert market.depth() == [0, 0]
    assert market.spot() == market.spot(moment("12:00:00")) == 13902 * POINT


def test_bots_trade_only_the_contracts_that_they_are_given():
    market = Market(contracts=f"{INDEX}, {STOCK}", bots='bots.contracts = ["F_THYAO1226"]').until("09:21:00")
    assert {order.contract for order in market.venue.orders.values()} == {"F_THYAO1226"}


def test_the_spot_price_leaves_the_scenarios_in_small_steps_on_the_tick():
    market = Market(contracts=STOCK)
    prices = [market.spot(moment("09:00:00") + n * SECOND) for n in range(3600)]
    assert prices[0] == 257_250_000
    assert all(type(price) is int and price % 50_000 == 0 for price in prices)
    assert max(abs(a - b) for a, b in pairwise(prices)) <= 100_000
    assert len(set(prices)) > 10


def test_volatility_scales_the_moves_and_zero_stops_them():
    def travel(volatility):
        market = Market(bots=f"bots.volatility = {volatility}")
        return sum(abs(a - b) for a, b in pairwise(market.spot(moment(f"10:{n:02}:00")) for n in range(60)))

    assert travel(0) == 0
    assert 3 * travel(100) < travel(400) < 5 * travel(100)


def test_activity_scales_the_trading():
    quiet, usual, busy = (Market(bots=f"bots.activity = {n}").until("09:35:00") for n in (20, 100, 300))
    assert 2 * quiet.listing.today.volume < usual.listing.today.volume < busy.listing.today.volume / 2
    assert max(quiet.depth()) < min(usual.depth())


@pytest.mark.parametrize("activity", [1, 100])
@pytest.mark.parametrize("seed", SEEDS)
def test_the_indication_appears_within_seconds(seed, activity):
    assert Market(seed, bots=f"bots.activity = {activity}").until("09:20:15").indication()


def test_the_indication_wanders_and_then_settles_as_its_quantity_grows():
    early, late = [], []
    for seed in SEEDS:
        market = Market(seed).until("09:20:15")
        seen = [market.wait(5).indication() for _ in range(57)]
        for ranges, part in ((early, seen[:18]), (late, seen[-9:])):
            ranges.append(max(x.price for x in part) - min(x.price for x in part))
        assert seen[-1].quantity > 2 * seen[6].quantity
    assert mean(early) > 15 * POINT
    assert mean(late) < 7 * POINT


@pytest.mark.parametrize(("side", "sign"), [("buy", 1), ("sell", -1)])
@pytest.mark.parametrize("seed", SEEDS)
def test_a_large_order_moves_the_indication_and_is_answered(seed, side, sign):
    market, undisturbed = Market(seed).until("09:23:00"), Market(seed).until("09:24:59")
    before = market.indication().price
    market.enter(side, 1000, before + sign * 300 * POINT)
    assert (market.indication().price - before) * sign > 100 * POINT
    market.until("09:24:59")
    assert market.indication().quantity >= 1000
    assert 0 < (market.indication().price - undisturbed.indication().price) * sign < 60 * POINT


def test_in_collection_bots_need_neither_the_book_nor_others_orders_nor_the_secret_end(monkeypatch):
    market = Market().until("09:23:00")
    market.enter("buy", 1000, 14_500 * POINT)
    beats = [market.simulation.clock + n * SECOND for n in range(1, 40)]
    expected = [list(market.bots.act(market.venue, at)) for at in beats]
    published = market.indication()
    monkeypatch.setattr(visibility, "indication", lambda listing: published)
    del market.listing.book, market.listing._working, market.venue.schedule.agenda, market.venue.seed
    market.venue.orders = SimpleNamespace(of_user=market.venue.orders.of_user, reports=market.venue.orders.reports)
    del market.venue.orders.of_user["student"]
    assert [list(market.bots.act(market.venue, at)) for at in beats] == expected
    assert len({command.user for commands in expected for command in commands}) == 3


@pytest.mark.parametrize("seed", SEEDS)
def test_the_book_is_deep_and_tight_from_the_match_on_and_the_tape_runs(seed):
    market = Market(seed).until("09:29:00")
    opening_trades = len(market.listing.today.trades)
    for _ in range(20):
        assert min(market.depth()) >= 15
        assert 0 < market.spread() <= 6 * POINT
        market.wait(15)
    assert len(market.listing.today.trades) - opening_trades > 60


@pytest.mark.parametrize(("side", "sign"), [("buy", 1), ("sell", -1)])
@pytest.mark.parametrize("seed", SEEDS)
def test_a_sweep_moves_the_price_then_the_book_refills_and_the_effect_fades(seed, side, sign):
    market, undisturbed = Market(seed).until("09:33:00"), Market(seed).until("09:33:20")
    market.send(cmd.Enter, "student", market.code, side, 2000, type="market")
    assert min(market.depth()) == 0
    market.wait(20)
    assert min(market.depth()) >= 15
    assert (market.middle() - undisturbed.middle()) * sign >= 3 * POINT
    assert abs(market.wait(240).middle() - undisturbed.wait(240).middle()) <= 4 * POINT


@pytest.mark.parametrize("seed", SEEDS)
def test_an_order_inside_the_spread_of_a_still_market_is_hit(seed):
    market = Market(seed, bots="bots.volatility = 0").until("09:32:00")
    while market.spread() < 2 * POINT and market.simulation.clock < moment("09:40:00"):
        market.wait(1)
    order = market.enter("buy", 5, market.listing.book.bids.best + POINT)
    assert order.id in market.venue.orders
    assert order.id not in market.wait(90).venue.orders


def test_a_huge_bid_at_the_limit_is_sold_to_and_the_market_comes_back():
    market = Market().until("09:31:00")
    order = market.enter("buy", 2000, market.listing.upper)
    assert order.id not in market.wait(60).venue.orders
    assert abs(market.wait(300).middle() - market.spot()) < 20 * POINT
    assert min(market.depth()) >= 15


def test_bots_do_not_take_an_absurd_price_when_it_is_the_only_one():
    market = Market().until("09:31:00")
    market.send(cmd.Enter, "student", market.code, "buy", 2000, type="market")
    order = market.enter("sell", 5, market.listing.upper)
    assert market.wait(60).venue.orders[order.id].filled == 0


@pytest.mark.parametrize(("clock", "day"), [("16:00:00", 0), ("09:31:00", 1), ("12:00:00", 3)])
@pytest.mark.parametrize("seed", range(2))
def test_after_the_clock_jumps_the_book_stands_around_the_spot_price(seed, clock, day):
    market = Market(seed).until("09:31:00").until(clock, day)
    assert min(market.depth()) >= 15
    assert market.spread() <= 6 * POINT
    assert abs(market.middle() - market.spot()) < 30 * POINT


def test_a_value_beyond_the_limit_makes_a_one_sided_queue_until_the_limits_are_widened():
    market = Market(1, '{ code = "F_XU0301226", base_price = 13902, limit_percent = 0.2 }').until("16:00:00")
    assert market.spot() > market.listing.upper + 10 * POINT
    assert (market.listing.book.bids.best, market.listing.book.asks.best) == (market.listing.upper, None)
    old_limit = market.listing.upper
    market.send(cmd.SetLimits, None, market.code, market.listing.limit_percent * 2)
    assert market.wait(60).listing.today.last > old_limit
    assert market.refusals() == []


@pytest.mark.parametrize("bots", ["{}", "{ activity = 400, volatility = 1000 }", "{ activity = 1, volatility = 0 }"])
@pytest.mark.parametrize(
    "terms",
    [
        "base_price = 99.98",
        "base_price = 1000",
        "base_price = 0.01",
        "base_price = 0.05, limit_percent = 100",
        "base_price = 8.20, tick = 0.000001, limit_percent = 0.05",
        "base_price = 20.03, tick = 2, max_quantity = 1",
    ],
)
def test_bots_are_never_refused_and_stay_few_whatever_the_contract(terms, bots):
    market = Market(2, f'{{ code = "F_GARAN1226", {terms} }}', f"bots = {bots}").until("09:24:59")
    assert len(market.venue.orders) < 100
    market.until("09:34:00")
    assert market.refusals() == []
    assert len(market.venue.orders) < 100
    assert all(order.status == "open" for order in market.venue.orders.values())
    assert market.listing.today.trades


@pytest.mark.parametrize("state", ["BIST_DURDURMA", "VIOP_ARA"])
@pytest.mark.parametrize(
    ("start", "end"), [("09:21:00", "09:22:00"), ("09:24:00", "09:31:00"), ("09:31:00", "09:33:00")]
)
def test_bots_sit_out_a_halt_and_come_back(state, start, end):
    market = Market(contracts=f"{INDEX}, {STOCK}").until(start)
    market.send(cmd.Halt, None, market.code, state)
    version = market.listing.book.version
    assert market.until(end).listing.book.version == version
    market.send(cmd.Resume, None, market.code)
    assert min(market.until("09:34:00").depth()) >= 15
    assert market.refusals() == []


@pytest.mark.parametrize("action", [cmd.Cancel, cmd.Inactivate])
@pytest.mark.parametrize("clock", ["09:22:00", "09:31:00"])
def test_bots_recover_when_the_exchange_takes_all_their_orders_out(action, clock):
    market = Market().until(clock)
    for id in list(market.venue.orders):
        market.send(action, None, id)
    assert min(market.until("09:33:00").depth()) >= 15
    assert market.refusals() == []


def test_bots_leave_an_expired_contract_alone():
    market = Market(contracts=f'{INDEX}, {{ code = "F_XU0300227", base_price = 14500 }}').until("09:31:00", day=14)
    assert {order.contract for order in market.venue.orders.values()} == {"F_XU0300227", "F_XU0300427"}
    assert market.refusals() == []


@pytest.mark.parametrize("bots", ["{}", "{ activity = 400, volatility = 1000 }"])
def test_bots_send_no_more_than_a_command_and_a_half_in_a_beat(bots):
    market = Market(bots=f"bots = {bots}").until("09:25:00")
    assert len(market.bot_entries()) <= 1.5 * 300
    market.until("09:30:00").journal.clear()
    assert len(market.wait(300).bot_entries()) <= 1.5 * 300


def test_a_seed_gives_one_market_however_the_clock_is_moved():
    stepped = Market(5).until("09:20:00")
    for _ in range(103):
        stepped.wait(7)
    assert stepped.bot_entries() == Market(5).until("09:32:01").bot_entries()
    assert stepped.bot_entries() != Market(6).until("09:32:01").bot_entries()


@pytest.mark.parametrize("clock", ["09:22:10", "09:27:00", "09:31:10"])
def test_a_room_rebuilt_from_its_events_goes_on_as_the_live_one(clock):
    live = Market(3).until("09:22:00")
    live.enter("buy", 900, 14_200 * POINT)
    live.until(clock)
    rebuilt = Simulation(live.scenario, 3)
    for entry in live.journal:
        rebuilt.exchange.restore(msgspec.json.decode(msgspec.json.encode(entry.events), type=list[ev.AnyEvent]))
    rebuilt.restore([], live.simulation.clock)
    for simulation in (live.simulation, rebuilt):
        simulation.run_until(moment("09:33:00"))
    assert rebuilt.take_entries() == live.simulation.take_entries() != []
