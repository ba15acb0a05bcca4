from decimal import Decimal

import pytest

from engine.market import commands as cmd
from engine.market import rights
from tests.engine.desk import GARAN, USERS, Desk, refusal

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
    desk = Desk()
    order = desk.place("buy", 1, "8.10", inactive=action == "activate")
    assert (action in rights.offered(desk.venue, USERS.get(user), desk.order(order))) == (action in allowed)
    expected = None if action in allowed else ("not_authorised", "no_right")
    assert refusal(desk.do(ACTIONS[action], user, order)) == expected


@pytest.mark.parametrize("user", ["fix", "ouch"])
def test_a_gateway_user_amends_their_own_order_but_cannot_inactivate_it(user):
    desk = Desk()
    order = desk.place("buy", 2, "8.10", user=user)
    assert refusal(desk.amend(order, user=user, quantity=1)) is None
    assert refusal(desk.do(cmd.Inactivate, user, order)) == ("not_authorised", "no_right")


@pytest.mark.parametrize(("owner", "owner_after"), [("broker", "broker"), ("fix", "fix"), ("ouch", "chief")])
def test_only_an_ouch_order_passes_to_the_chief_who_amends_it(owner, owner_after):
    desk = Desk()
    order = desk.place("buy", 2, "8.10", user=owner)
    desk.amend(order, user="chief", quantity=1)
    assert [name for name, orders in desk.venue.orders_of.items() if order in orders] == [owner_after]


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
    assert refusal(Desk().do(kind, "chief", *args)) == ("not_authorised", "exchange_only")


def test_a_demoted_chief_loses_the_members_orders_at_once():
    desk = Desk()
    order = desk.place("buy", 1, "8.10")
    desk.do(cmd.SetUser, None, cmd.User("chief", "AAA", "broker", ("1004",)))
    assert refusal(desk.do(cmd.Cancel, "chief", order)) == ("not_authorised", "no_right")


def test_a_removed_user_loses_their_orders_and_cannot_enter_more():
    desk = Desk()
    order = desk.place("buy", 1, "8.10")
    desk.do(cmd.RemoveUser, None, "broker")
    assert desk.order(order).status == "cancelled"
    assert refusal(desk.enter("buy", 1, "8.10")) == ("not_authorised", "unknown_user")


def test_orders_do_not_follow_a_user_to_another_member():
    desk = Desk()
    desk.place("buy", 1, "8.10")
    cancelled, _ = desk.do(cmd.SetUser, None, cmd.User("broker", "BBB", "broker", ("2002",)))
    assert (cancelled.reason.rule, desk.venue.orders) == ("user_left_member", {})
