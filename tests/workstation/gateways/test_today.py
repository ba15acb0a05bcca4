"""Self-match prevention and the disaster recovery drill, over each way in."""

import pytest

from tests.workstation.gateways import wire
from tests.workstation.gateways.conftest import SCENARIO


@pytest.fixture
def today(open_market):
    market = open_market(f'edition = "viop-2026"\n{SCENARIO}')
    market.go("10:00:00")
    return market


def fix_order(client, name, side):
    return client.ask("D", client.order(name, side, 5, "8.20", "59=0|21114=1|21115=1|21116=A01"))


def test_ouch_cancels_the_incoming_order_with_reason_46(today):
    ouch = today.soup("ouch")
    first = ouch.ask(wire.enter("T1", "B", 5, 820, smp=1, smp_id="A01"))
    assert (first.kind, first.level, first.method, first.smp) == ("A", 1, 1, "A01")
    assert ouch.ask(wire.enter("T2", "S", 5, 820, smp=1, smp_id="A01")).kind == "A"
    cancelled = ouch.read()
    assert (cancelled.kind, cancelled.token, cancelled.reason) == ("C", "T2", 46)


def test_fix_cancels_the_incoming_order(today):
    fix = today.fix()
    assert fix_order(fix, "A", 1)[39] == "0"
    fix_order(fix, "B", 2)
    cancelled = fix.read()
    assert (cancelled[11], cancelled[39], cancelled[14]) == ("B", "4", "0")


def test_in_the_recovery_drill_a_gateway_is_cut_off_and_finds_its_order_again(today):
    ouch = today.soup("ouch")
    assert ouch.ask(wire.enter("T1", "B", 5, 820)).kind == "A"
    today.visitor.place = f"/rooms/{today.desk.room}/desk/"
    assert today.visitor.act("submit", tool="recovery", form="lose", fields={}).ok
    assert b"S" not in ouch.rest()[:3]
    assert today.soup("ouch", ouch.credential).answer[:1] != b"A"
    assert today.visitor.act("submit", tool="recovery", form="recover", fields={}).ok
    again = today.soup("ouch", ouch.credential)
    assert again.read().token == "T1"
    assert again.ask(wire.cancel("T1")).kind == "C"


def test_the_json_api_cancels_the_resting_order_if_asked(today):
    seat = today.desk.seat("AAA")
    order = {
        "contract": "F_GARAN1226",
        "quantity": 5,
        "price": "8.20",
        "self_match": {"level": 1, "method": 2, "id": "A01"},
    }
    for side in ("buy", "sell"):
        seat("POST", "orders", side=side, **order)
    assert {one["side"]: one["status"] for one in seat("GET", "orders")} == {"buy": "cancelled", "sell": "open"}
