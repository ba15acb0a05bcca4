"""Sessions that the server ends. The gateways run in the test's own process, so that it can move their clock."""

import asyncio
from contextlib import ExitStack
from functools import partial

import pytest

from tests.workstation.gateways import wire
from tests.workstation.gateways.conftest import GARAN, SCENARIO
from tests.workstation.gateways.wire import Fix, Soup, has
from workstation.gateways import connection, credentials, listening, soup, soup_connection, standing_room
from workstation.gateways.fix import session
from workstation.gateways.itch import sessions
from workstation.rooms import housekeeping, hub, live

pytestmark = pytest.mark.usefixtures("no_tracebacks")


class Gateways:
    """A room, and clients of it. The gateways' clock shows `now`, in seconds."""

    now = 1000.0

    def __init__(self, ports, clients):
        self.room, _ = standing_room.stand(SCENARIO, again=True)
        self._ports, self._clients = ports, clients

    def issue(self, role, inactivates=False):
        made = credentials.issue(self.room, role, "AAA", None, inactivates=inactivates)
        hub.refresh(self.room.pk)
        return made.name, made.password, made.seat.accounts[0]

    def fix(self, credential, **options):
        return self._clients.enter_context(Fix(self._ports["fix"], *credential, "BIAAA", **options))

    def soup(self, service, credential, **options):
        return self._clients.enter_context(Soup(self._ports[service], *credential, **options))


@pytest.fixture
def gateways(site, _room_loop, monkeypatch):
    def run(work):
        return asyncio.run_coroutine_threadsafe(work, _room_loop).result(30)

    async def close():
        for server in servers.values():
            server.close()
        await asyncio.gather(*(line._task for line in connection.Connection._all))

    servers = {
        name: run(_room_loop.create_server(partial(connection.Connection, *service), "127.0.0.1", 0))
        for name, service in listening.services().items()
    }
    with ExitStack() as clients:
        made = Gateways({name: server.sockets[0].getsockname()[1] for name, server in servers.items()}, clients)
        for module in (connection, soup_connection, session):
            monkeypatch.setattr(module, "monotonic", lambda: made.now)
        monkeypatch.setattr(connection, "POLL", 0.01)
        yield made
    run(close())


def test_a_silent_fix_client_gets_heartbeats_and_a_test_request_and_is_logged_out(gateways):
    fix, began = gateways.fix(gateways.issue("fix"), logon="108=10"), gateways.now
    for seconds, type in ((10, "0"), (12.1, "1"), (22.2, "0"), (24.1, "5")):
        gateways.now = began + seconds
        has(fix.read(), f"35={type}")
    assert fix.read() is None


def test_a_silent_ouch_client_gets_heartbeats_and_is_dropped_and_its_orders_are_suspended(gateways, monkeypatch):
    ouch = gateways.soup("ouch", gateways.issue("ouch", inactivates=True))
    ouch.ask(wire.enter("T", "B", 5, 820))
    copy = gateways.fix(gateways.issue("fix"), target="GENIUM", logon="108=30|141=Y")
    has(copy.read(), "150=0")
    while len(hub.read(gateways.room.pk, lambda state: state.present)) < 2:  # until the room has seen both
        pass
    monkeypatch.setattr(housekeeping, "GRACE", 0)
    for _ in range(15):
        gateways.now += 1
        assert ouch.file.read(3) == soup.HEARTBEAT
    gateways.now += 0.1
    assert ouch.rest() == b""
    has(copy.read(), "39=9")
    assert gateways.soup("ouch", ouch.credential, number=2).read().reason == 4


def test_a_feed_that_is_behind_is_sent_whole_before_the_end_of_the_session(gateways, monkeypatch, _room_loop):
    credential, go_on, send = gateways.issue("ouch"), asyncio.Event(), sessions._send
    quick = gateways.soup("itch", credential)
    whole = quick.until("Z", book=2)

    async def held_up(*arguments):
        await go_on.wait()
        await send(*arguments)

    monkeypatch.setattr(sessions, "AT_ONCE", 1)
    monkeypatch.setattr(sessions, "_send", held_up)
    slow = gateways.soup("itch", credential)
    gateways.room.runs.all().delete()
    hub.close(gateways.room.pk)
    _room_loop.call_soon_threadsafe(go_on.set)
    assert [slow.read(wire.ITCH) for _ in whole] == whole
    assert slow.next() == b"Z"


def test_a_client_whose_room_cannot_answer_gets_a_logout(gateways, monkeypatch):
    data = gateways.fix(gateways.issue("fix"), as_sender="UCAAA", logon="108=30|141=Y")
    monkeypatch.setattr(live, "MOST_WAITING", 0)
    has(data.ask("pp", f"55={GARAN}"), "35=5|58=The room is not available")


def test_clients_are_told_when_their_room_is_deleted(gateways):
    fix, ouch = gateways.fix(gateways.issue("fix")), gateways.soup("ouch", gateways.issue("ouch"))
    room = gateways.room.pk
    gateways.room.delete()
    hub.close(room)
    has(fix.read(), "35=5")
    assert ouch.next() == b"Z"
