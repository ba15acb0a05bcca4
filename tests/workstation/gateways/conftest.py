"""One server with every gateway open, and for each test a room in order collection with its clock stopped."""

import re
import socket
from contextlib import ExitStack

import pytest

from tests.workstation.gateways.wire import Fix, Soup
from tools.clients import Program, Visitor
from tools.server import SERVE, Server

GARAN, INDEX = "F_GARAN1226", "F_XU0301226"
SCENARIO = f"""
format = 1
date = 2026-12-21
start = 09:20:00
contracts = [{{ code = "{GARAN}", base_price = 8.20 }}, {{ code = "{INDEX}", base_price = 13902 }}]
"""
EQUITIES = """
format = 1
market = "equity"
date = 2026-12-21
start = 10:00:00
contracts = [{ code = "GARAN.E", base_price = 80 }, { code = "THYAO.E", base_price = 300 }]
"""


@pytest.fixture(scope="package")
def datagrams():
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as receiver:
        receiver.bind(("127.0.0.1", 0))
        receiver.settimeout(30)
        yield receiver


@pytest.fixture(scope="package")
def gateway_server(tmp_path_factory, datagrams):
    command = (*SERVE, f"--itch-address=127.0.0.1:{datagrams.getsockname()[1]}")
    with Server(
        tmp_path_factory.mktemp("gateways") / "data", command, ("fix", "ouch", "itch", "glimpse", "rewind")
    ) as server:
        yield server


@pytest.fixture(scope="package")
def gateway_trainer(gateway_server):
    visitor = Visitor(gateway_server.url).make_trainer(gateway_server.first_trainer_link)
    return visitor, visitor.program()


class Market:
    """A room: its `desk` over the JSON API, and ways to connect to it."""

    def __init__(self, server, trainer, source, connections):
        self.server, (self.visitor, program), self._connections = server, trainer, connections
        self.desk = Program(server.url, program.token, program("POST", source=source)["id"])
        self.page = f"/rooms/{self.desk.room}/gateways/"

    def go(self, to, **more):
        self.desk("POST", "clock", to=to, **more)

    def start_again(self):
        self.visitor.place = f"/rooms/{self.desk.room}/desk/"
        assert self.visitor.act("again").ok

    def issue(self, role, member="AAA", **more):
        """A name, a password and the first account."""
        page = self.visitor.submit(self.page, do="issue", role=role, member=member, **more).text
        return re.findall(r"<code>(\w{6})</code></td><td><code>(\w{10})</code></td><td>[^<]*</td><td>(\d+)", page)[0]

    def fix(self, credential=None, member="AAA", **options):
        client = Fix(self.server.ports["fix"], *(credential or self.issue("fix", member)), f"BI{member}", **options)
        return self._connections.enter_context(client)

    def soup(self, service, credential=None, member="BBB", **options):
        credential = credential or self.issue("ouch", member)
        return self._connections.enter_context(Soup(self.server.ports[service], *credential, **options))


@pytest.fixture
def open_market(gateway_server, gateway_trainer):
    """Whatever a test does, the server prints no traceback."""
    before = len(gateway_server.output)
    with ExitStack() as connections:
        yield lambda source: Market(gateway_server, gateway_trainer, source, connections)
    assert "Traceback" not in gateway_server.output[before:], gateway_server.output[before:]


@pytest.fixture
def market(open_market):
    return open_market(SCENARIO)
