"""A client that reads slowly gets all that was sent before the end, and cannot hold its connection for ever."""

import asyncio
import socket

import pytest

from tests.workstation.gateways import wire
from tests.workstation.gateways.wire import fix_frame, has
from workstation.gateways import connection, soup

MANY = 150


@pytest.fixture
def slow(monkeypatch):
    """Clients take so little at a time that the rest waits at the server."""
    monkeypatch.setattr(wire.Client, "window", 4096)


def crowded(market, orders=MANY):
    """An OUCH client that has entered so many orders, and read their answers."""
    market.go("09:30:00")
    ouch = market.soup("ouch")
    ouch.send(*(wire.enter(str(n), "B", 1, 810) for n in range(orders)))
    assert {ouch.read().kind for _ in range(orders)} == {"A"}
    return ouch


def packets_between_heartbeats(client):
    found = []
    while packet := client.next():
        found.append(packet)
        if len(found) % 20 == 1:
            client.packet(b"R")
    return found


def test_a_slow_reader_gets_the_whole_snapshot(market, slow):
    glimpse = market.soup("glimpse", crowded(market).credential)
    market.soup("glimpse", glimpse.credential).rest()
    packets = packets_between_heartbeats(glimpse)
    assert [one[:2] for one in packets[-MANY - 2 :]] == [b"SA"] * MANY + [b"SG", b"Z"]


def test_slow_readers_get_every_message_and_then_the_end_of_the_session(market, slow):
    credential = crowded(market).credential
    clients = [market.soup(service, credential) for service in ("ouch", "itch")]
    quick = market.soup("itch", credential)
    market.start_again()
    quick.rest()
    for client in clients:
        packets = packets_between_heartbeats(client)
        assert (sum(one[:2] == b"SA" for one in packets), packets[-1]) == (MANY, b"Z")


def test_a_slow_reader_gets_every_answer_and_then_the_logout(market, slow):
    fix = market.fix()
    tests = [f"35=1|34={n}|{fix.header}|112={n}|" for n in range(2, MANY + 2)]
    fix.socket.sendall(b"".join(map(fix_frame, [*tests, f"35=5|34={MANY + 2}|{fix.header}|"])))
    while not market.fix(fix.credential, logon="108=5").answer:  # silence, until the first session is over
        pass
    for n in range(2, MANY + 2):
        fix.send("0")
        has(fix.read(), f"112={n}")
    has(fix.read(), "35=5|1409=4")
    assert fix.read() is None


@pytest.mark.parametrize(
    ("bound", "signed_in", "sent"),
    [
        ("CLOSING_SECONDS", True, b"\x00\x01R"),
        ("REFUSED_SECONDS", False, b"\x00\x01R"),
        ("SILENT_SECONDS", True, b""),
        ("MOST_IGNORED", True, b"\x00\x01R"),
    ],
)
def test_a_client_that_never_closes_is_counted_until_it_is_dropped(monkeypatch, bound, signed_in, sent):
    for name in ("CLOSING_SECONDS", "REFUSED_SECONDS", "SILENT_SECONDS", "MOST_IGNORED"):
        monkeypatch.setattr(connection, name, 0.05 if name == bound else 10**6)

    async def play():
        ended = asyncio.Event()

        async def end(line):
            line.signed_in = signed_in
            ended.set()

        with socket.create_server(("127.0.0.1", 0)) as port, socket.create_connection(port.getsockname()) as client:
            transport, line = await asyncio.get_running_loop().connect_accepted_socket(
                lambda: connection.Connection(soup.cut, end), port.accept()[0]
            )
            await ended.wait()
            while not transport.is_closing():
                assert line in connection.Connection._all
                client.sendall(sent)
                await asyncio.sleep(0.01)

    asyncio.run(asyncio.wait_for(play(), 30))
