"""Clients that others wrote trade on `viop serve --scenario`, through an opening, a dropped line and a restart."""

import queue
import re
import select
import socket
import threading
from collections import defaultdict

import pytest
import quickfix
from nasdaq_protocols import soup

from tests.workstation.gateways import wire
from tests.workstation.gateways.wire import ITCH, NOW, OUCH, has, unpack
from tools.clients import Program
from tools.server import SERVE, Server
from viop_site.cli import main

GARAN = "F_GARAN1226"
SCENARIO = f"""
format = 1
date = 2026-12-21
contracts = [{{ code = "{GARAN}", base_price = 8.20 }}]
users = [
  {{ name = "FIXA", member = "AAA", accounts = ["1001", "MM"], role = "fix", password = "secret1" }},
  {{ name = "OUCHB", member = "BBB", accounts = ["2001"], role = "ouch", password = "secret2" }},
  {{ name = "c1", member = "CCC", accounts = ["3001"] }},
]
accounts = [{{ member = "AAA", number = "MM", type = "market_maker" }}]
steps = [{{ at = 09:20:05, do = "enter", ref = "S", user = "c1", side = "sell", quantity = 30, price = 8.20 }}]
"""
SETTINGS = """
[DEFAULT]
ConnectionType=initiator
BeginString=FIXT.1.1
DefaultApplVerID=FIX.5.0SP2
ReconnectInterval=1
HeartBtInt=30
StartTime=00:00:00
EndTime=00:00:00
SocketConnectHost=127.0.0.1
SocketConnectPort={port}
UseDataDictionary=Y
TransportDataDictionary={folder}/VIOP-FIXT11.xml
AppDataDictionary={folder}/VIOP-FIX50SP2.xml
ValidateUserDefinedFields=Y
[SESSION]
SenderCompID=BIAAA
TargetCompID=BI
[SESSION]
SenderCompID=COPY
TargetCompID=GENIUM
[SESSION]
SenderCompID=UCAAA
TargetCompID=BI
ResetOnLogon=Y
"""


@pytest.fixture
def server(tmp_path):
    (tmp_path / "opening.toml").write_text(SCENARIO)
    with Server(
        tmp_path / "data", (*SERVE, "--scenario", str(tmp_path / "opening.toml")), ("fix", "ouch", "itch")
    ) as running:
        yield running
        assert "Traceback" not in running.output


def desk_of(server):
    return Program(
        server.url, re.findall(r"API token: (\S+)", server.output)[0], int(re.findall(r"Room (\d+)", server.output)[0])
    )


class Wire:
    """A relay to the server, which the test can cut."""

    def __init__(self, port):
        self._port, self._ends, self.up = port, {}, True
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.port = self._listener.getsockname()[1]
        threading.Thread(target=self._relay, daemon=True).start()

    def _relay(self):
        while True:
            for end in select.select([self._listener, *self._ends], [], [], 0.05)[0]:
                try:
                    if end is self._listener:
                        end = self._listener.accept()[0]
                        other = socket.create_connection(("127.0.0.1", self._port))
                        self._ends |= {end: other, other: end}
                    elif end in self._ends:
                        data = end.recv(65536)
                        if not (data and self.up):
                            raise ConnectionError
                        self._ends[end].sendall(data)
                except OSError:
                    for one in (end, other := self._ends.pop(end, end)):
                        one.close()
                    self._ends.pop(other, None)


class Vendor(quickfix.Application):
    """QuickFIX answers whatever fails its validation with a Reject, and these are kept."""

    def __init__(self):
        super().__init__()
        self.inbox, self.logons, self.rejects = defaultdict(queue.Queue), queue.Queue(), []

    def onCreate(self, session): ...
    def onLogout(self, session): ...
    def toApp(self, message, session): ...

    def onLogon(self, session):
        self.logons.put(session.getSenderCompID().getValue())

    def toAdmin(self, message, session):
        self.fromAdmin(message, session)
        if message.getHeader().getField(35) == "A":
            message.getHeader().setField(50, "FIXA")
            message.setField(553, "FIXA")
            message.setField(554, "secret1")

    def fromAdmin(self, message, session):
        if message.getHeader().getField(35) == "3":
            self.rejects.append(message.toString())

    def fromApp(self, message, session):
        pairs = (one.split("=", 1) for one in message.toString().split("\x01")[:-1])
        self.inbox[session.getSenderCompID().getValue()].put({int(tag): value for tag, value in pairs})

    def send(self, type, fields, sender="BIAAA"):
        raw = wire.fix_frame(f"35={type}|49={sender}|56=BI|34=1|52={NOW}|50=FIXA|{fields}|").decode()
        message = quickfix.Message(raw, *self.dictionaries, False)
        assert quickfix.Session.sendToTarget(message, quickfix.SessionID("FIXT.1.1", sender, "BI"))

    def read(self, fields, sender="BIAAA"):
        try:
            return has(self.inbox[sender].get(timeout=30), fields)
        finally:
            assert self.rejects == []

    def await_logons(self):
        assert {self.logons.get(timeout=30) for _ in range(3)} == {"BIAAA", "COPY", "UCAAA"}


def order(name, side, quantity, price, validity=0):
    return f"11={name}|1=1001|528=A|55={GARAN}|54={side}|60={NOW}|38={quantity}|40=2|44={price}|59={validity}"


@pytest.mark.slow
def test_quickfix_with_validation_on(server, tmp_path):
    assert main(["fix-dictionary", str(tmp_path)]) == 0
    line, vendor = Wire(server.ports["fix"]), Vendor()
    (tmp_path / "client.cfg").write_text(SETTINGS.format(port=line.port, folder=tmp_path))
    vendor.dictionaries = [
        quickfix.DataDictionary(str(tmp_path / f"VIOP-{name}.xml")) for name in ("FIXT11", "FIX50SP2")
    ]
    settings, store = quickfix.SessionSettings(str(tmp_path / "client.cfg")), quickfix.MemoryStoreFactory()
    initiator = quickfix.SocketInitiator(vendor, store, settings)
    initiator.start()
    try:
        vendor.await_logons()
        vendor.send("BW", "1346=1|1347=1|1351=1|1355=R|1183=0", "UCAAA")
        for type in ("BX", "BU", "BJ", "d", "f", "pr"):
            vendor.read(f"35={type}", "UCAAA")
        vendor.send("D", order("kill", 1, 5, "8.20", 4))
        vendor.read("11=kill|150=8")
        vendor.send("D", order("A", 1, 40, "8.30"))
        vendor.read("11=A|150=0")
        vendor.send("G", f"41=A|11=B|55={GARAN}|54=1|60={NOW}|38=50|40=2|44=8.30")
        vendor.read("11=B|150=5|151=50")

        line.up = False
        vendor.send("D", order("unheard", 1, 5, "8.10"))
        desk_of(server)("POST", "clock", to="09:30:00")
        line.up = True
        vendor.read("11=B|150=F|32=30|31=8.30|43=Y")
        vendor.read("11=unheard|150=0")

        server.restart()
        while not vendor.logons.empty():
            vendor.logons.get()
        desk_of(server).seat("CCC").enter(GARAN, "sell", 20, "8.30")
        vendor.read("11=B|150=F|39=2|14=50")
        vendor.send("F", f"41=unheard|11=C|55={GARAN}|54=1|60={NOW}|38=5")
        vendor.read("11=C|150=4")
        vendor.send("F", f"41=unheard|11=D|55={GARAN}|54=1|60={NOW}|38=5")
        vendor.read("35=9|102=0")
        entries = "".join(f"|299={n}|48={n}|22=M|132=8.10|133=8.40|134=5|135=5" for n in (1, 2))
        vendor.send("i", f"117=Q|537=1|301=1|1=MM|296=1|302=1|304=2|295=2{entries}")
        vendor.read("35=b|297=0")
        side = "552=1|54=1|37=NONE|453=1|448=BBB|447=D|452=17|1=1001"
        vendor.send("AE", f"571=R|487=0|856=0|828=0|570=N|55={GARAN}|32=10000|31=8.20|75=20261221|60={NOW}|{side}")
        vendor.read("35=AR|939=0")
        for copied in ("150=0", "150=D", "150=F", "35=AE", "150=0", "150=F", "35=AE", "150=4", "35=AI", "35=AI"):
            vendor.read(copied, "COPY")
        assert len(desk_of(server)("GET", "orders")) == 7
    finally:
        initiator.stop()


@pytest.mark.slow
def test_nasdaqs_soupbintcp_client(server):
    def connect(service, number):
        return soup.connect(("127.0.0.1", server.ports[service]), "OUCHB", "secret2", sequence=number)

    def read(session, layouts=OUCH):
        return unpack(layouts, bytes(session.receive().data))

    ouch, itch = connect("ouch", 1), connect("itch", 1)
    ouch.send_unseq_data(wire.enter("T1", "B", 50, 830, account="2001"))
    assert read(ouch)[::6][:2] == ("A", 50)
    feed = [read(itch, ITCH)]
    while feed[-1].kind != "Z" or feed[-1].price != 830:
        feed.append(read(itch, ITCH))
    assert "A" not in {message.kind for message in feed}
    ouch.close()
    itch.close()

    desk_of(server)("POST", "clock", to="09:30:00")
    server.restart()
    ouch, itch = connect("ouch", 2), connect("itch", len(feed))
    assert read(ouch)[2:6] == ("T1", 1, 30, 830)
    assert read(itch, ITCH) == feed[-1]
    ouch.send_unseq_data(wire.enter("T1", "B", 50, 830, account="2001"))
    assert read(ouch).code == -800002
    ouch.logout()
    itch.close()
