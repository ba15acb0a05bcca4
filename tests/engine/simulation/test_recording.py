"""A run that is saved as a scenario plays the same market again."""

from random import Random

import pytest

from engine.market import commands as cmd
from engine.market import events as ev
from engine.reference.times import MINUTE, SECOND, instant
from engine.simulation.reading import read_scenario
from engine.simulation.recording import Recording
from engine.simulation.report import Playthrough
from engine.simulation.simulation import Simulation
from engine.simulation.steps import AnnounceStep
from engine.simulation.writing import write_scenario

CODE = "F_XU0301226"
SEATS = ("@seat1", "@seat2", "@seat3")
SOURCE = """
format = 1
date = 2026-12-21
start = %s
contracts = [{ code = "F_XU0301226", base_price = 13902 }]
users = [{ name = "trader-1", member = "AAA", accounts = ["1"] }]
bots.activity = 10
steps = [
  { at = 09:21:00, do = "enter", ref = "R1", user = "trader-1", side = "buy", quantity = 5, price = 13000 },
  { at = 09:22:00, do = "shock", percent = 1, expect.result = "ok" },
  { at = 2026-12-29T10:00:00, do = "announce", text = "Still to come" },
]
"""


def any_action(random, simulation):
    at, venue, user = simulation.clock, simulation.venue, random.choice(SEATS)
    order = random.choice([o.id for o in venue.orders.values() if "bot" not in o.user] or [0])
    price = venue.listings[CODE].contract.decimal(random.randint(13800, 14150) * 10**6)
    side, quantity = random.choice(["buy", "sell"]), random.randint(1, 30)
    seat = cmd.User(user, random.choice(["AAA", "AAA", "BBB"]), random.choice(["broker", "chief_broker"]), ("7",))
    return random.choice(
        [
            *[cmd.Enter(at, user, CODE, side, quantity, price, reference="secret", inactive=quantity < 5)] * 5,
            *[cmd.Amend(at, user, order, quantity, price, reference="secret")] * 2,
            *(kind(at, user, order) for kind in (cmd.Cancel, cmd.Inactivate, cmd.Activate)),
            cmd.Cancel(at, None, random.choice([0, *venue.orders])),
            cmd.CancelAll(at, user, None, quantity < 15),
            cmd.SetUser(at, None, seat),
            cmd.RemoveUser(at, None, user) if quantity < 10 else cmd.Announce(at, None, "secret"),
        ]
    )


def live_run(seed):
    """As in a room: the clock ticks, runs on for long, or skips, and people act in between."""
    random, scenario = Random(seed), read_scenario(SOURCE % ("09:18:00", "09:45:00")[seed % 2])
    simulation, start = Simulation(scenario, seed), instant(scenario.date, scenario.start)
    simulation.open()
    simulation.run_until(start)
    for user in SEATS:
        simulation.submit(cmd.SetUser(start, None, cmd.User(user, "AAA", "broker", ("7",))))
    for turn in range(130):
        if turn in (60, 100):
            for _ in range(8):
                simulation.run_until(simulation.clock + MINUTE)
        for _ in range((0, 1, 7)[seed % 3] if turn == 100 else 0):
            simulation.skip_state()
        simulation.run_until(simulation.clock + random.choice([0, 100, 1234, 15 * SECOND]))
        simulation.submit(any_action(random, simulation))
    entries, recording = simulation.take_entries(), Recording(scenario, seed, start)
    for entry in entries:
        recording.follow(entry)
    return entries, simulation.clock, write_scenario(recording.finish(simulation.clock))


def market(entries):
    """Every change to an order and every trade, without who made it."""
    told = []
    for event in (event for entry in entries for event in entry.events):
        if isinstance(event, ev.OrderEvent):
            order = event.order
            told.append((event.at, type(event), order.id, order.priority, order.member, order.price, order.open))
        elif isinstance(event, ev.Traded):
            told.append((event.at, event.buy.id, event.sell.id, event.price, event.quantity))
    return told


@pytest.mark.parametrize("seed", range(6))
def test_a_saved_run_gives_the_same_orders_and_trades_and_tells_nothing_of_its_people(seed):
    entries, clock, source = live_run(seed)
    saved = read_scenario(source)
    *so_far, coming = zip(saved.step_moments(), saved.steps, strict=True)
    played = Playthrough(saved.with_steps(so_far))
    assert market(played.entries) == market(entries)
    assert (played.simulation.clock, set(played.results)) == (clock, {"ok"})
    assert isinstance(coming[1], AnnounceStep)
    assert "trader-2" in source
    assert not any(word in source for word in ("secret", "@seat", "expect"))
