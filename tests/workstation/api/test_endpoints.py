"""The JSON API's calls and its description."""

import pytest
from openapi_spec_validator import validate

from tests.in_process import InProcessProgram
from tests.workstation.gateways.conftest import GARAN, SCENARIO
from workstation.api import tokens


@pytest.fixture
def desk(trainer):
    """The trainer's program, in a new room."""
    program = InProcessProgram("", tokens.issue(trainer))
    program.room = program("POST", source=SCENARIO)["id"]
    return program


def test_a_seat_trades_and_sees_only_what_its_screen_would(desk):
    buyer, seller = desk.seat("AAA"), desk.seat("BBB")
    order, theirs = buyer.enter(GARAN, "buy", 70, "8.30"), seller.enter(GARAN, "sell", 50, 8.2)
    book = buyer("GET", f"contracts/{GARAN}/book")
    assert (book["bids"], book["indication"]) == (
        None,
        {"price": "8.30", "quantity": 50, "surplus": None, "surplus_side": None},
    )
    assert desk("GET", f"contracts/{GARAN}/book")["bids"] == [{"price": "8.30", "quantity": 70}]
    assert [one["id"] for one in buyer("GET", "orders")] == [order]
    assert [buyer.call(method, f"orders/{theirs}").status_code for method in ("GET", "DELETE")] == [404, 403]
    desk("POST", "clock", to="09:30:00")
    assert [(one["order"], one["quantity"], one["price"]) for one in buyer("GET", "trades")] == [(order, 50, "8.30")]
    assert [(one["member"], one["long"]) for one in buyer("GET", "positions")] == [("AAA", "50")]
    assert buyer("GET", f"contracts/{GARAN}/trades")[0].keys() == {"number", "time", "contract", "price", "quantity"}
    assert buyer("PATCH", f"orders/{order}", quantity=30)["orders"][0]["rule"] == "priority"
    for action, status in (("inactivate", "inactive"), ("activate", "open")):
        assert buyer("POST", f"orders/{order}/{action}")["orders"][0]["status"] == status
    assert buyer("DELETE", "orders")["orders"][0]["status"] == "cancelled"
    assert [len(program("GET", "reports/trades")["rows"]) for program in (buyer, desk)] == [1, 2]
    assert buyer("GET", "contracts")[0].items() >= {"id": 1, "tick": "0.01", "upper_limit": "9.02"}.items()


def test_a_refusal_has_its_rule_and_its_words_and_a_repeated_key_does_nothing_more(desk):
    seat, order = desk.seat("AAA"), {"contract": GARAN, "side": "buy", "quantity": 1}
    refused = seat.call("POST", "orders", {"Accept-Language": "tr"}, price="8.205", **order)
    assert (refused.status_code, refused.json()["code"], refused.json()["rule"]) == (422, "price_off_tick", "tick")
    assert "8,205" in refused.json()["message"]
    for bad in ({"price": "NaN"}, {"price": "1e999999"}, {"colour": "red"}, {"quantity": -1}):
        assert seat.call("POST", "orders", **order | bad).status_code == 400
    first, second = (
        seat.call("POST", "orders", {"Idempotency-Key": "k"}, price="8.20", **order).json() for _ in range(2)
    )
    assert first == second
    assert len(seat("GET", "orders")) == 1
    assert [seat.call(*call).status_code for call in (("PUT", "orders"), ("GET", "nothing"), ("GET", "reports/x"))] == [
        405,
        404,
        404,
    ]


def test_a_scenario_with_a_fault_makes_no_room(trainer):
    refused = InProcessProgram("", tokens.issue(trainer)).call("POST", source="format = 1\ndat = 1")
    assert "unknown key" in refused.json()["message"]
    assert not trainer.rooms.exists()


def test_the_description_is_valid_openapi(site, client):
    document = client.get("/api/openapi.json").json()
    validate(document)
    assert "/api/v1/rooms/{room}/orders" in document["paths"]
