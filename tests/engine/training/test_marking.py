import datetime as dt
from decimal import Decimal
from pathlib import Path

from engine.market import commands as cmd
from engine.reference.times import instant
from engine.simulation.reading import read_scenario
from engine.training.simulation import MarkedSimulation
from tests.engine.training.candidate import WRONG, Candidate, begin
from tests.engine.training.lesson import lesson

BUY_TEN = 'orders = [{ side = "buy", price = 8.00, open = 10, name = "first" }]'


def send(simulation, kind, *args, **fields):
    return simulation.submit(kind(simulation.clock, "you", *args, **fields))


def buy(simulation, quantity, price="8.00", **fields):
    entry = send(simulation, cmd.Enter, "F_GARAN1226", "buy", quantity, Decimal(price), **fields)
    return getattr(entry.events[-1], "order", None)


def outcome(simulation):
    mark = simulation.marker.mark()
    return mark.done, mark.score, [deduction.fault for deduction in mark.deductions]


def test_each_fault_has_its_cost():
    mistakes = [
        ("reprice", "the old one left", "stray", 50),
        ("move_equilibrium", "forgetting the client's own side", "excess", 0),
        ("reprice", "all cancelled first", "disturbed", 50),
        ("add_keep_place", "amended and back", "spoiled", 50),
        ("limit_order", "wrong account first", "withdrawn", 80),
        ("limit_order", "ten times, then amended", "corrected", 80),
        ("send_inactive", "a copy left waiting", "left", 80),
    ]
    for kind, name, fault, score in mistakes:
        assert outcome(WRONG[kind][name](Candidate(kind, 1)).simulation)[1:] == (score, [fault])


def test_each_goal_earns_an_equal_share():
    assert WRONG["cancel_for_colleague"]["only one"](Candidate("cancel_for_colleague", 1)).score == 50


def test_a_later_task_finds_the_live_order_that_a_goal_named_and_so_does_a_rebuilt_room():
    scenario = lesson(BUY_TEN, 'orders = [{ ref = "first", open = 4, priority = "kept" }]')
    simulation = begin(scenario)
    send(simulation, cmd.Cancel, buy(simulation, 10).id)
    order = buy(simulation, 10)
    simulation.begin_task(1)
    assert outcome(simulation) == (False, 0, [])
    send(simulation, cmd.Amend, order.id, quantity=4)
    rebuilt = MarkedSimulation(scenario, 0)
    rebuilt.restore(simulation.take_entries(), simulation.clock)
    assert outcome(simulation) == outcome(rebuilt) == (True, 100, [])


def test_a_cancelled_try_does_not_stand_in_the_way_of_a_quantity():
    simulation = begin(lesson('orders = [{ side = "buy", quantity = 10 }]'))
    send(simulation, cmd.Cancel, buy(simulation, 100).id)
    buy(simulation, 10)
    assert outcome(simulation) == (True, 80, ["withdrawn"])


def test_a_draft_meets_no_goal_that_does_not_ask_for_one():
    simulation = begin(lesson('orders = [{ side = "buy", quantity = 10 }]'))
    buy(simulation, 10, inactive=True)
    assert outcome(simulation) == (False, 0, ["left"])


def test_an_order_that_has_left_the_market_has_not_kept_its_priority():
    simulation = begin(lesson('orders = [{ ref = "mine", quantity = 20, priority = "kept" }]'))
    send(simulation, cmd.Amend, simulation.refs["mine"], quantity=20)
    assert outcome(simulation) == (True, 100, [])
    send(simulation, cmd.Inactivate, simulation.refs["mine"])
    assert outcome(simulation) == (False, 0, [])


def test_a_market_to_limit_order_is_known_by_the_type_that_it_was_entered_with():
    simulation = begin(lesson('orders = [{ type = "market_to_limit", traded = 10, open = 5 }]'))
    send(simulation, cmd.Enter, "F_GARAN1226", "buy", 15, type="market_to_limit")
    assert outcome(simulation) == (True, 100, [])


def test_a_refusal_is_met_by_its_code_or_its_rule_and_by_no_other():
    for wanted in ("price_off_tick", "tick"):
        simulation = begin(lesson(f'refused = "{wanted}"'))
        buy(simulation, 0)
        assert outcome(simulation) == (False, 0, [])
        buy(simulation, 1, "8.005")
        assert outcome(simulation) == (True, 100, [])


def test_a_state_stays_reached_when_the_clock_runs_past_it():
    simulation = begin(lesson('state = "VIOP_ACS_ESLESTIRME"', start="09:21:00"))
    assert outcome(simulation) == (False, 0, [])
    simulation.run_until(instant(simulation.venue.day, dt.time(9, 40)))
    assert outcome(simulation) == (True, 100, [])


def test_any_orders_may_serve_a_task_that_asks_only_for_an_equilibrium():
    simulation = begin(lesson("equilibrium = 8.30", start="09:21:00"))
    buy(simulation, 10, "8.30")
    assert outcome(simulation) == (True, 100, [])


def test_an_equilibrium_that_held_from_the_start_earns_nothing_and_must_be_kept():
    bid = '{ do = "enter", ref = "bid", user = "other", side = "buy", quantity = 5, price = 8.30 }'
    simulation = begin(lesson("equilibrium = 8.30\norders = [{ open = 50 }]", start="09:21:00", steps=bid))
    assert outcome(simulation) == (False, 0, [])
    buy(simulation, 50, "8.40")
    assert outcome(simulation) == (False, 50, ["spoiled"])


def test_what_the_scenario_does_to_a_new_order_does_not_make_it_an_old_one():
    steps = '{ at = 10:05:00, do = "set_limits", percent = 20 }'
    simulation = begin(lesson("orders = [{ price = 7.00, open = 10 }]", steps=steps))
    assert buy(simulation, 10, "7.00").status == "paused"
    assert not simulation.marker.mark().done
    simulation.run_until(instant(simulation.venue.day, dt.time(10, 6)))
    assert outcome(simulation) == (True, 100, [])


def test_bots_orders_that_end_during_the_students_action_are_not_held_against_the_student():
    simulation = begin(lesson('refused = "state_bars_entry"', start="09:31:00", more="bots = { activity = 20 }"))
    simulation.clock = instant(simulation.venue.day, dt.time(19, 30))
    entry = send(simulation, cmd.Enter, "F_GARAN1226", "buy", 1, Decimal(8))
    assert any(event.order.user.startswith("@") for event in entry.events if hasattr(event, "order"))
    assert outcome(simulation) == (True, 100, [])


def test_the_example_in_the_manual_is_solved_by_its_solution():
    manual = (Path(__file__).parents[3] / "docs/programmer/tasks.md").read_text("utf-8")
    simulation = begin(read_scenario(manual.split("```toml")[1].split("```")[0]))
    assert outcome(simulation) == (False, 0, [])
    simulation.act_as_student(*simulation.marker.task.solution)
    assert outcome(simulation) == (True, 100, [])
