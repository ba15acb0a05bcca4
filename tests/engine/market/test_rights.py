from decimal import Decimal

import pytest

from engine.market import commands as cmd
from engine.market import rights
from tests.engine.harness import GARAN, USERS, Harness, refusal

ACTIONS = {"amend": cmd.Amend, "cancel": cmd.Cancel, "inactivate": cmd.Inactivate, "activate": cmd.Activate}


@pytest.mark.parametrize("action", ACTIONS)
@pytest.mark.parametrize(
    ("user", "allowed"),
    [
        ("broker", set(ACTIONS)),
        ("colleague", set()),
        ("chief", set(ACTIONS)),
        ("maker", set(ACTIONS)),
        ("fix", {"cancel"}),
        ("ouch", set()),
        ("rival", set()),
        (None, {"cancel", "inactivate"}),
    ],
)
def test_a_user_is_offered_exactly_what_they_may_do_to_a_brokers_order(user, allowed, action):
    harness = Harness()
    order = harness.place("buy", 1, "8.10", inactive=action == "activate")
    assert (action in rights.offered(harness.venue, USERS.get(user), harness.order(order))) == (action in allowed)
    expected = None if action in allowed else ("not_authorised", "no_right")
    assert refusal(harness.do(ACTIONS[action], user, order)) == expected


@pytest.mark.parametrize("user", ["fix", "ouch"])
def test_a_gateway_user_amends_their_own_order_but_cannot_inactivate_it(user):
    harness = Harness()
    order = harness.place("buy", 2, "8.10", user=user)
    assert refusal(harness.amend(order, user=user, quantity=1)) is None
    assert refusal(harness.do(cmd.Inactivate, user, order)) == ("not_authorised", "no_right")


@pytest.mark.parametrize(("owner", "owner_after"), [("broker", "broker"), ("fix", "fix"), ("ouch", "chief")])
def test_only_an_ouch_order_passes_to_the_chief_who_amends_it(owner, owner_after):
    harness = Harness()
    order = harness.place("buy", 2, "8.10", user=owner)
    harness.amend(order, user="chief", quantity=1)
    assert [name for name, orders in harness.venue.orders.of_user.items() if order in orders] == [owner_after]


@pytest.mark.parametrize(
    ("kind", "args"),
    [
        (cmd.Halt, [GARAN]),
        (cmd.SetLimits, [GARAN, Decimal(20)]),
        (cmd.RevealDepth, [True]),
        (cmd.Announce, ["hello"]),
        (cmd.RemoveUser, ["broker"]),
    ],
)
def test_no_user_can_give_the_exchanges_own_commands(kind, args):
    assert refusal(Harness().do(kind, "chief", *args)) == ("not_authorised", "exchange_only")


def test_a_demoted_chief_loses_the_members_orders_at_once():
    harness = Harness()
    order = harness.place("buy", 1, "8.10")
    harness.do(cmd.SetUser, None, cmd.User("chief", "AAA", "broker", ("1004",)))
    assert refusal(harness.do(cmd.Cancel, "chief", order)) == ("not_authorised", "no_right")


def test_a_removed_user_loses_their_orders_and_cannot_enter_more():
    harness = Harness()
    order = harness.place("buy", 1, "8.10")
    harness.do(cmd.RemoveUser, None, "broker")
    assert harness.order(order).status == "cancelled"
    assert refusal(harness.enter("buy", 1, "8.10")) == ("not_authorised", "unknown_user")


def test_orders_do_not_follow_a_user_to_another_member():
    harness = Harness()
    harness.place("buy", 1, "8.10")
    cancelled, _ = harness.do(cmd.SetUser, None, cmd.User("broker", "BBB", "broker", ("2002",)))
    assert (cancelled.reason.rule, harness.venue.orders) == ("user_left_member", {})
