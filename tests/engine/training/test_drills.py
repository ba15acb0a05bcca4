"""Each generator's keys, against the rules written out again in the plainest way."""

from random import Random

import pytest

from engine.reference.editions import ERAS, edition_of
from engine.training.drills import acceptance, execution, fills, priority, rights
from tests.engine.matching import naive
from workstation.drills.generating import variants

SEEDS = range(60)


@pytest.fixture(params=ERAS)
def edition(request):
    return edition_of(request.param, "viop")


@pytest.fixture
def drills(edition):
    return lambda kind, variant: [kind.generate(Random(seed), edition, variant) for seed in SEEDS]


@pytest.mark.parametrize("variant", fills.VARIANTS)
def test_fills_are_those_of_a_naive_auction_and_cut_exactly_one_order(variant, drills):
    for drill in drills(fills, variant):
        market = naive.Market()
        orders = {o.id: naive.Order(o.id, o.side, o.price, o.open) for o in drill.orders}
        for new in (amended.order for amended in drill.amendments):
            if new.open > orders[new.id].open:
                orders[new.id] = orders.pop(new.id)
            orders[new.id].open = new.open
        market.orders, sizes = list(orders.values()), {id: order.open for id, order in orders.items()}
        market.uncross()
        assert {s.id: s.filled for s in drill.auction.shares} == {id: sizes[id] - orders[id].open for id in orders}
        assert len(drill.partly_filled) == 1
        assert "mean" not in [step.name for step in drill.auction.working.steps]


def faults(drill, case):
    order, contract = case.order, drill.listing.contract
    lower, upper = contract.decimal(drill.listing.lower), contract.decimal(drill.listing.upper)
    collecting, price, buying = "09:20" <= f"{case.at}" < "09:25", order.price, order.side == "buy"
    found = {
        "state_bars_entry": not collecting and f"{case.at}" < "09:30",
        "state_bars_type": collecting and order.type != "limit",
        "state_bars_validity": collecting and order.validity == "fok",
        "order_size": order.quantity > contract.max_quantity,
        "market_order_must_kill": order.type == "market" and order.validity not in ("fak", "fok"),
        "date_out_of_range": order.until and not drill.day <= order.until <= contract.expiry,
        "tick": price and price >= 100 and price * 100 % 5,
        "beyond_limit": price and (price > upper if buying else price < lower),
        "paused_outside_limits": price and (price < lower if buying else price > upper),
    }
    return [name for name, present in found.items() if present]


@pytest.mark.parametrize("variant", acceptance.VARIANTS)
def test_an_order_to_judge_has_one_fault_at_most_and_every_outcome_comes_up(variant, drills, edition):
    seen = set()
    for drill in drills(acceptance, variant):
        for case in drill.cases:
            assert [case.outcome] == (faults(drill, case) or ["accepted"])
            seen.add(case.outcome)
    assert seen == set(acceptance.outcomes(edition, variant))


@pytest.mark.parametrize("variant", priority.VARIANTS)
def test_priority_is_kept_only_by_the_harmless_changes(variant, drills):
    for case in (case for drill in drills(priority, variant) for case in drill.cases):
        old, new = case.before, case.amended.order
        same_terms = (new.price, new.validity) == (old.price, old.validity)
        assert new != old
        assert case.kept == (same_terms and new.open <= old.open and (not old.until or new.until <= old.until))


@pytest.mark.parametrize("variant", ["amend", "cancel", "inactivate"])
def test_a_right_belongs_to_the_owner_their_chief_and_for_withdrawing_the_exchange(variant, drills):
    for case in (case for drill in drills(rights, variant) for case in drill.cases):
        actor, owner = case.actor, case.owner
        chief = actor and (actor.role, actor.member) == ("chief_broker", owner.member)
        assert (case.refusal is None) == (variant != "amend" if actor is None else actor == owner or chief)


def test_before_the_session_an_order_can_only_retreat_and_in_matching_it_is_frozen(drills):
    for case in (case for drill in drills(rights, "state") for case in drill.cases):
        frozen = "09:25" <= f"{case.at}" < "09:30"
        bolder_too_early = f"{case.at}" < "09:20" and case.change in ("larger_quantity", "better_price")
        assert (case.refusal is not None) == (frozen or bolder_too_early)


@pytest.mark.parametrize(
    ("edition", "variant"),
    [(edition_of(era, "viop"), variant) for era in ERAS for variant in variants("execution", era)],
    ids=lambda value: getattr(value, "name", value),
)
def test_an_incoming_order_trades_what_its_type_and_validity_reach(variant, drills):
    for drill in drills(execution, variant):
        for case in drill.cases:
            order = case.order
            opposite = [limit for limit in drill.book if limit.side != order.side]
            prices = [drill.contract.decimal(limit.price) for limit in opposite]
            levels = {"market": len(prices), "market_to_limit": 1}.get(variant) or prices.index(order.price) + 1
            within = sum(limit.quantity for limit in opposite[:levels])
            assert case.traded == (0 if variant == "fok" and within < order.quantity else min(within, order.quantity))
