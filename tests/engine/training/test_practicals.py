from random import Random

import pytest

from engine.market import commands as cmd
from engine.market import visibility
from engine.market.events import Refused
from engine.reference import calendar
from engine.reference.editions import ERAS
from engine.simulation.task_checks import check_tasks
from engine.training.practicals import KINDS, generate, is_offered
from engine.training.simulation import MarkedSimulation
from tests.engine.training.candidate import RIGHT, WRONG, Candidate, ways

SEEDS = range(6)
REFUSALS = {"after a refusal": ["tick"], "after trying": ["outside_closing_limits"]}
each_kind = pytest.mark.parametrize(("kind", "era"), [(k, era) for era in ERAS for k in KINDS if is_offered(k, era)])


def seeds(way):
    """Each way has seeds of its own, so that a kind meets many."""
    return [Random(f"{way}/{n}").getrandbits(62) for n in SEEDS]


@each_kind
def test_doing_nothing_gets_nothing_and_the_tasks_own_solution_gets_full_marks(kind, era):
    for seed in range(30):
        candidate = Candidate(kind, seed, era)
        simulation = candidate.simulation
        check_tasks(candidate.scenario)
        assert not any(isinstance(event, Refused) for entry in simulation.take_entries() for event in entry.events)
        assert (candidate.score, simulation.marker.mark().done) == (0, False), seed
        for step in simulation.marker.task.solution:
            simulation.act_as_student(step)
        assert (candidate.score, simulation.marker.mark().done) == (100, True), seed


@each_kind
def test_every_right_way_gets_full_marks(kind, era):
    for name, way in ways(RIGHT, kind, era).items():
        for seed in seeds(name):
            candidate = way(Candidate(kind, seed, era))
            assert candidate.score == 100, (name, seed)
            assert candidate.refusals == REFUSALS.get(name, []), (name, seed)


@each_kind
def test_no_typical_mistake_gets_full_marks(kind, era):
    for name, way in WRONG[kind].items():
        for seed in seeds(name):
            assert way(Candidate(kind, seed, era)).score < 100, (name, seed)


@each_kind
def test_a_stray_order_costs_half_the_marks_of_a_right_answer(kind, era):
    for seed in seeds("stray"):
        candidate = next(iter(RIGHT[kind].values()))(Candidate(kind, seed, era))
        first = candidate.scenario.contracts[0]
        assert candidate.enter(1, contract=first.code, price=first.base_price, position="open").score == 50
        assert candidate.cancel().score == 80


@each_kind
def test_a_seed_always_gives_the_same_task_and_other_seeds_give_other_numbers(kind, era):
    tasks = [generate(kind, seed, era) for seed in range(60)]
    assert generate(kind, 0, era) == tasks[0]
    assert len({str(task.figures) for task in tasks}) == len(tasks)
    for name in tasks[0].figures:
        assert (
            name == "number"
            or (kind, name) == ("short_sale", "side")
            or len({task.figures[name] for task in tasks}) > 1
        ), name
    assert len({task.source.count('"do"') for task in tasks}) == 1


@each_kind
def test_a_marker_rebuilt_from_the_journal_equals_the_live_one_whatever_the_candidate_does(kind, era):
    for seed in range(4):
        candidate, chance = Candidate(kind, seed, era), Random(seed)
        live, rebuilt = candidate.simulation, MarkedSimulation(candidate.scenario, 0)
        for _ in range(25):
            act_at_random(candidate, chance)
            rebuilt.restore(live.take_entries(), live.clock)
            assert (rebuilt.marker.mark(), rebuilt.marker.actions) == (live.marker.mark(), live.marker.actions)
            assert 0 <= candidate.score <= 100


def act_at_random(candidate, chance):
    contract = candidate.venue.listings[candidate.contract].contract
    price = candidate.bolder(contract.decimal(contract.base_price), chance.randint(-5, 5))
    order = chance.choice(candidate.orders(member="AAA") or [0])
    match chance.randrange(4):
        case 0 | 1:
            validity = chance.choice(("day", "gtc", "fak", "fok"))
            candidate.enter(chance.randint(1, 60), price=price, validity=validity, inactive=chance.random() < 0.2)
        case 2:
            candidate.amend(order, quantity=chance.randint(1, 60), price=chance.choice((price, None)))
        case 3:
            candidate.send(chance.choice((cmd.Cancel, cmd.Inactivate, cmd.Activate)), order)


@each_kind
def test_the_order_that_a_task_names_is_on_the_candidates_screen_with_that_number_and_those_terms(kind, era):
    for seed in SEEDS:
        candidate = Candidate(kind, seed, era)
        listing = candidate.venue.listings[candidate.contract]
        assert (visibility.book(candidate.venue, listing) is None) == (
            kind in ("join_auction", "move_equilibrium", "any_opening_price", "take_the_surplus", "in_the_close")
        )
        if "number" in candidate.practical.figures:
            order = candidate.simulation.marker.ledger.now[candidate.named]
            assert visibility.sees_order(candidate.venue, candidate.venue.members.users["student"], order)
            assert (order.side, order.user) == (candidate.side, getattr(candidate, "colleague", "student"))
            if kind != "cancel_for_colleague":
                assert order.open + order.filled == candidate.quantity
                assert listing.contract.decimal(order.price) == candidate.price


def test_the_book_that_the_brief_tells_is_the_real_one_and_volume_alone_decides_the_new_equilibrium():
    for seed in range(30):
        candidate = Candidate("move_equilibrium", seed)
        listing = candidate.venue.listings[candidate.contract]
        book = [(o.side, o.open, listing.contract.decimal(o.price)) for o in candidate.venue.orders.values()]
        assert sorted(book) == sorted(candidate.practical.told)
        candidate.enter()
        working = listing.working()
        assert [row.traded for row in working.rows].count(candidate.available) == 1
        assert (working.equilibrium.traded, working.equilibrium.surplus) == (candidate.available, 0)


def test_a_dated_order_is_asked_for_a_trading_day():
    days = {generate("dated_order", seed).figures["until"] for seed in range(60)}
    assert len(days) == 6
    assert all(map(calendar.is_business_day, days))
