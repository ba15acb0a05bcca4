"""A server with few file descriptors, or with Windows's select(), refuses politely and goes on."""

import socket
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest
from websockets.exceptions import InvalidStatus

from tools.clients import Visitor
from tools.server import Server
from workstation.web.capacity import FOR_DESKS

pytestmark = pytest.mark.slow

GET = b"GET /static/css/pages.css HTTP/1.1\r\nHost: localhost\r\n\r\n"
WINDOWS = """
import select, selectors

class Selector(selectors.SelectSelector):
    def _select(self, readers, writers, _, timeout=None):
        if max(len(readers), len(writers)) > 512:
            raise ValueError("too many file descriptors in select()")
        return select.select(readers, writers, [], timeout)

selectors.DefaultSelector = Selector
"""
SCREENS = """
from viop_site.server.connections import capacity, find_ceiling
capacity.ceiling = find_ceiling()
print(capacity.screens)
"""


def files(soft, hard):
    return f"import resource; resource.setrlimit(resource.RLIMIT_NOFILE, ({soft}, {hard}))"


def server_with(ceiling, tmp_path):
    program = f"{ceiling}\nimport viop_site.cli; viop_site.cli.main()"
    return Server(tmp_path / "data", (sys.executable, "-c", program, "serve"), gateways=["fix"])


def connect(stack, port):
    return stack.enter_context(socket.create_connection(("127.0.0.1", port), timeout=30))


def test_the_soft_limit_is_raised_and_a_crowded_server_keeps_no_idle_connection(tmp_path):
    with server_with(files(256, 400), tmp_path) as server, ExitStack() as stack:
        assert "Max open files 400 400" in " ".join(Path(f"/proc/{server.pid}/limits").read_text().split())
        (idle := connect(stack, server.port)).sendall(GET)
        assert b"Connection: close" not in idle.recv(1000)
        for _ in range(290):
            connect(stack, server.port)
        (last := connect(stack, server.port)).sendall(GET)
        assert b"Connection: close" in last.makefile("rb").read()
        idle.makefile("rb").read()
        assert idle.recv(1) == b""


def test_with_the_usual_limits_of_linux_the_largest_class_fits():
    program = f"{files(1024, 4096)}\n{SCREENS}"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "3896\n"


@pytest.mark.parametrize(("ceiling", "screens"), [(WINDOWS, 400), (files(256, 256), 56)], ids=["select", "files"])
def test_at_its_ceiling_the_server_makes_pages_wait_and_refuses_one_more_screen(tmp_path, ceiling, screens):
    with server_with(ceiling, tmp_path) as server, ExitStack() as stack:
        trainer = Visitor(server.url).make_trainer(server.first_trainer_link)
        room = trainer.make_room("empty")
        early, late = Visitor(server.url).join(room, "Ayşe"), Visitor(server.url, "tr").join(room, "Burak")
        seat = stack.enter_context(early.terminal())
        with ExitStack() as crowd:
            browsers = [connect(crowd, server.port) for _ in range(560)]
            for browser in browsers:
                browser.sendall(GET.replace(b"GET", b"HEAD"))
            assert {browser.recv(12) for browser in browsers} == {b"HTTP/1.1 200"}

        def fill(places):
            """With gateway clients, which cost least, and from two addresses, as one may have only 300."""
            for n in range(places):
                source = (f"127.0.0.{1 + n % 2}", 0)
                last = stack.enter_context(socket.create_connection(("127.0.0.1", server.ports["fix"]), 30, source))
            return last

        assert late.get(room.seat).status_code == 200
        fill(screens - 1)
        assert fill(1).recv(1) == b""
        refusal = late.get(room.seat)
        assert (refusal.status_code, "Sunucu dolu" in refusal.text) == (503, True)
        assert trainer.get(room.desk).status_code == 200
        for _ in range(FOR_DESKS):
            stack.enter_context(trainer.terminal())
        with pytest.raises(InvalidStatus):
            late.terminal()
        assert seat.ask("cancel_all").answer
        assert f"holds {screens} screens" in server.output and "Traceback" not in server.output
