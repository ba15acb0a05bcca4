import datetime as dt

import pytest

from engine.market import events as ev
from engine.market import visibility
from engine.reference.times import instant
from engine.simulation.errors import ScenarioError
from engine.simulation.reading import read_scenario
from engine.simulation.simulation import Simulation

INDEX = '{ code = "F_XU0301226", base_price = 13902 }'
SOURCE = "format = 1\ndate = 2026-12-21\ncontracts = [%s]\n%s\nsteps = [%s]"


def moment(clock):
    return instant(dt.date(2026, 12, 21), dt.time.fromisoformat(clock))


def played(steps, clock, seed=0, contracts=INDEX, more="bots = {}"):
    simulation = Simulation(read_scenario(SOURCE % (contracts, more, steps)), seed)
    simulation.open()
    simulation.run_until(moment(clock))
    return simulation


def shock(clock, percent):
    return f'{{ at = {clock}, do = "shock", percent = {percent} }},'


def price(simulation):
    (listing,) = simulation.venue.listings.values()
    indication = visibility.indication(listing)
    return indication.price if indication else listing.today.last


@pytest.mark.parametrize("percent", [3, -3])
@pytest.mark.parametrize(("at", "later"), [("09:22:00", "09:23:00"), ("09:31:00", "09:32:00")])
def test_within_a_minute_the_indication_or_the_tape_has_made_most_of_the_move(at, later, percent):
    moved = price(played(shock(at, percent), later)) / price(played("", later)) * 100 - 100
    assert moved == pytest.approx(percent, abs=0.75)


def test_nothing_tells_of_news_or_a_shock_before_its_moment():
    steps = shock("09:24:00", 5) + '{ do = "announce", text = "Rates are cut" }'
    assert played(steps, "09:23:59").take_entries() == played("", "09:23:59").take_entries()


def test_a_shock_on_a_contract_moves_its_underlying_and_no_other():
    contracts = f'{INDEX}, {INDEX.replace("1226", "0227")}, {{ code = "F_GARAN1226", base_price = 100 }}'
    steps = '{ at = 09:00:00, do = "shock", percent = 50, contract = "F_XU0300227" },' + shock("09:01:00", -50)
    simulation = played(steps, "09:02:00", contracts=contracts, more="bots.volatility = 0")
    spots = [
        [simulation.bots.prices.spot(simulation.venue, name, moment(at)) // 10**6 for name in ("XU030", "GARAN")]
        for at in ("08:59:59", "09:00:00", "09:01:00")
    ]
    assert spots == [[13902, 100], [20853, 100], [10427, 50]]


@pytest.mark.parametrize("percent", [100, 11, -11, -90])
@pytest.mark.parametrize("contracts", [INDEX, '{ code = "F_GARAN1226", base_price = 0.50, limit_percent = 100 }'])
def test_the_bots_are_never_refused_however_far_the_shocks_go(contracts, percent):
    steps = shock("09:22:00", percent) * 3 + shock("09:31:00", 100 if percent < 0 else -90) * 40
    entries = played(steps, "09:32:00", contracts=contracts).take_entries()
    assert [event for entry in entries for event in entry.events if isinstance(event, ev.Refused)] == []


def test_a_market_rebuilt_between_two_shocks_goes_on_as_the_live_one():
    live = played(shock("09:21:00", 2) + shock("09:23:00", -4), "09:22:00")
    rebuilt = Simulation(live.scenario, 0)
    rebuilt.restore(live.take_entries(), live.clock)
    for simulation in (live, rebuilt):
        simulation.run_until(moment("09:24:00"))
    assert rebuilt.take_entries() == live.take_entries()


@pytest.mark.parametrize(
    ("steps", "more", "message"),
    [
        (shock("09:00:00", -100), "", "step 1, percent: it must be from -90 to 100"),
        ('{ do = "shock", percent = 1, contract = "F_XU030" }', "", 'the nearest is "F_XU0301226"'),
        ('{ do = "announce", text = "" }', "", "step 1, text: it cannot be empty"),
        ('{ do = "remove", name = "nobody" }', "", 'step 1, name: there is no user "nobody"'),
        ("", 'users = [{ name = "a", member = "@MAKERS", accounts = ["1"] }]', "user 1, member: a name cannot start"),
        ("", "tasks = [{}, { orders = [{ side = 1 }] }]", "task 2, order 1, side: 1 is not one of"),
        ("", 'tasks = [{ state = "VIOP_ARA" }]', 'the key "student" is missing'),
    ],
)
def test_a_fault_names_its_place(steps, more, message):
    with pytest.raises(ScenarioError, match=message):
        read_scenario(SOURCE % (INDEX, more, steps))
