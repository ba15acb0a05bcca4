"""The JSON API, its stream, and the example bot of its documentation."""

import json
import re
import subprocess
import sys
from pathlib import Path

import httpx
import pytest
from openapi_spec_validator import validate
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect

from tests.gateways.conftest import GARAN
from tools.clients import Program, Room, Visitor


def stream(program, query=""):
    address = f"ws{program.url.removeprefix('http')}/api/v1/rooms/{program.room}/stream{query}"
    return connect(address, additional_headers={"Authorization": f"Bearer {program.token}"}, proxy=None)


def until(socket, wanted):
    found = [json.loads(socket.recv(30))]
    while not wanted(found[-1]):
        found.append(json.loads(socket.recv(30)))
    return found


def test_a_seat_trades_and_sees_only_what_its_screen_would(market):
    buyer, seller = market.desk.seat("AAA"), market.desk.seat("BBB")
    order, theirs = buyer.enter(GARAN, "buy", 70, "8.30"), seller.enter(GARAN, "sell", 50, 8.2)
    book = buyer("GET", f"contracts/{GARAN}/book")
    assert (book["bids"], book["indication"]) == (
        None,
        {"price": "8.30", "quantity": 50, "surplus": None, "surplus_side": None},
    )
    assert market.desk("GET", f"contracts/{GARAN}/book")["bids"] == [{"price": "8.30", "quantity": 70}]
    assert [one["id"] for one in buyer("GET", "orders")] == [order]
    assert [buyer.call(method, f"orders/{theirs}").status_code for method in ("GET", "DELETE")] == [404, 403]
    market.go("09:30:00")
    assert [(one["order"], one["quantity"], one["price"]) for one in buyer("GET", "trades")] == [(order, 50, "8.30")]
    assert [(one["member"], one["long"]) for one in buyer("GET", "positions")] == [("AAA", "50")]
    assert buyer("GET", f"contracts/{GARAN}/trades")[0].keys() == {"number", "time", "contract", "price", "quantity"}
    assert buyer("PATCH", f"orders/{order}", quantity=30)["orders"][0]["rule"] == "priority"
    for action, status in (("inactivate", "inactive"), ("activate", "open")):
        assert buyer("POST", f"orders/{order}/{action}")["orders"][0]["status"] == status
    assert buyer("DELETE", "orders")["orders"][0]["status"] == "cancelled"
    assert [len(program("GET", "reports/trades")["rows"]) for program in (buyer, market.desk)] == [1, 2]
    assert buyer("GET", "contracts")[0].items() >= {"id": 1, "tick": "0.01", "upper_limit": "9.02"}.items()


def test_a_refusal_has_its_rule_and_its_words_and_a_repeated_key_does_nothing_more(market):
    seat, order = market.desk.seat("AAA"), {"contract": GARAN, "side": "buy", "quantity": 1}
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


def test_a_token_opens_its_own_room_with_its_own_rights_and_no_cookie_counts(market, open_market, trainer):
    other = open_market("format = 1\ndate = 2026-12-21\nproducts = [{ underlying = 'XU030' }]")
    student = Visitor(market.server.url).join(Room(market.desk.room, market.desk("GET")["join_code"]), "Ayşe")
    seat = student.program(market.desk.room)
    assert seat("GET")["join_code"] is None
    assert [
        seat.call("POST", *call[:1], **call[1]).status_code
        for call in (("clock", {"skip": True}), ("seats", {"name": "x"}))
    ] == [403, 403]
    assert Program(seat.url, seat.token).call("POST").status_code == 403
    assert Program(seat.url, seat.token, other.desk.room).call("GET").status_code == 404
    assert student.get(f"/api/v1/rooms/{seat.room}").status_code == 401
    assert "unknown key" in trainer[1].call("POST", source="format = 1\ndat = 1").json()["message"]
    with stream(seat) as socket:
        until(socket, lambda message: message["type"] == "book")
        student.program(market.desk.room)
        with pytest.raises(ConnectionClosed, match="4403"):
            until(socket, lambda message: False)
    assert seat.call("GET").status_code == 401


def test_the_stream_is_numbered_and_tells_of_own_orders_and_public_prices(market):
    buyer, seller = market.desk.seat("AAA"), market.desk.seat("BBB")
    order = buyer.enter(GARAN, "buy", 5, "8.20")
    with stream(buyer, f"?contracts={GARAN}") as socket:
        seen = until(socket, lambda message: message["type"] == "book")
        seller.enter(GARAN, "sell", 9, "8.20")
        seen += until(socket, lambda message: message["data"]["indication"])
        assert not any(message["data"]["asks"] for message in seen[1:])
        market.go("09:30:00")
        seen += until(socket, lambda message: message["type"] == "book" and message["data"]["asks"])
    assert [message["seq"] for message in seen] == list(range(1, len(seen) + 1))
    assert [message["type"] for message in seen if message["type"] != "book"] == ["snapshot", "fill", "order", "trade"]
    assert {message["data"]["id"] for message in seen if message["type"] == "order"} == {order}


def test_the_description_is_valid_openapi(market):
    document = httpx.get(f"{market.server.url}/api/openapi.json", trust_env=False).json()
    validate(document)
    assert "/api/v1/rooms/{room}/orders" in document["paths"]


def test_the_documented_bot_trades(market, tmp_path):
    page = (Path(__file__).parents[2] / "docs" / "api.md").read_text("utf-8")
    (tmp_path / "bot.py").write_text(re.findall(r"```python\n(.*?)```", page, re.DOTALL)[0])
    seat, other = market.desk.seat("AAA"), market.desk.seat("BBB")
    other.enter(GARAN, "sell", 20, "8.25")
    other.enter(GARAN, "buy", 5, "8.25")
    with subprocess.Popen(
        [sys.executable, tmp_path / "bot.py", seat.url, seat.token], stdout=subprocess.PIPE, text=True
    ) as bot:
        assert "8.25" in bot.stdout.readline()
        market.go("09:30:00")
        assert bot.stdout.read() == "Bought 10 at 8.25\n"
