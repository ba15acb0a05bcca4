"""The JSON API's stream, and the example bot of its documentation."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect

from tests.workstation.gateways.conftest import GARAN, SCENARIO


@pytest.fixture
def desk(owner):
    """The trainer's program, in a new room."""
    program = owner.program()
    program.room = program("POST", source=SCENARIO)["id"]
    return program


def stream(program, query=""):
    address = f"ws{program.url.removeprefix('http')}/api/v1/rooms/{program.room}/stream{query}"
    return connect(address, additional_headers={"Authorization": f"Bearer {program.token}"}, proxy=None)


def until(socket, wanted):
    found = [json.loads(socket.recv(30))]
    while not wanted(found[-1]):
        found.append(json.loads(socket.recv(30)))
    return found


def test_a_new_token_closes_the_stream_of_the_old_one(room, outsider):
    with stream(outsider.join(room, "Ayşe").program(room.id)) as socket:
        until(socket, lambda message: message["type"] == "book")
        outsider.program(room.id)
        with pytest.raises(ConnectionClosed, match="4403"):
            until(socket, lambda message: False)


def test_the_stream_is_numbered_and_tells_of_own_orders_and_public_prices(desk):
    buyer, seller = desk.seat("AAA"), desk.seat("BBB")
    order = buyer.enter(GARAN, "buy", 5, "8.20")
    with stream(buyer, f"?contracts={GARAN}") as socket:
        seen = until(socket, lambda message: message["type"] == "book")
        seller.enter(GARAN, "sell", 9, "8.20")
        seen += until(socket, lambda message: message["data"]["indication"])
        assert not any(message["data"]["asks"] for message in seen[1:])
        desk("POST", "clock", to="09:30:00")
        seen += until(socket, lambda message: message["type"] == "book" and message["data"]["asks"])
    assert [message["seq"] for message in seen] == list(range(1, len(seen) + 1))
    assert [message["type"] for message in seen if message["type"] != "book"] == ["snapshot", "fill", "order", "trade"]
    assert {message["data"]["id"] for message in seen if message["type"] == "order"} == {order}


def test_the_documented_bot_trades(desk, tmp_path):
    page = (Path(__file__).parents[3] / "docs/programmer/api.md").read_text("utf-8")
    (tmp_path / "bot.py").write_text(re.findall(r"```python\n(.*?)```", page, re.DOTALL)[0])
    seat, other = desk.seat("AAA"), desk.seat("BBB")
    other.enter(GARAN, "sell", 20, "8.25")
    other.enter(GARAN, "buy", 5, "8.25")
    with subprocess.Popen(
        [sys.executable, tmp_path / "bot.py", seat.url, seat.token], stdout=subprocess.PIPE, text=True
    ) as bot:
        assert "8.25" in bot.stdout.readline()
        desk("POST", "clock", to="09:30:00")
        assert bot.stdout.read() == "Bought 10 at 8.25\n"
