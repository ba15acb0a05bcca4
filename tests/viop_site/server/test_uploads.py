import socket
import sys
from contextlib import suppress

import pytest

from tools.server import SERVE, Server

POST = b"POST /trainer/ HTTP/1.1\r\nHost: localhost\r\n"
DAPHNE = """
from daphne.server import Server
from viop_site.asgi import application

def ready():
    print(f"running at http://127.0.0.1:{server.listening_addresses[0][1]}/ until Ctrl+C", flush=True)

server = Server(application, endpoints=["tcp:port=0:interface=127.0.0.1"], ready_callable=ready, verbosity=0)
server.run()
"""


@pytest.fixture(scope="module", params=[SERVE, (sys.executable, "-c", DAPHNE)], ids=["viop serve", "daphne"])
def server(tmp_path_factory, request):
    with Server(tmp_path_factory.mktemp("uploads") / "data", request.param) as running:
        yield running


def test_an_enormous_upload_is_refused_before_it_is_sent(server):
    with socket.create_connection(("127.0.0.1", server.port), timeout=30) as connection:
        connection.sendall(POST + b"Content-Length: 9999999999\r\n\r\n")
        assert connection.recv(1000).startswith(b"HTTP/1.1 413")


def test_an_upload_of_unstated_length_is_refused_once_it_passes_the_limit(server):
    megabyte = b"100000\r\n" + b"x" * 2**20 + b"\r\n"
    with socket.create_connection(("127.0.0.1", server.port), timeout=30) as connection:
        with suppress(ConnectionError):
            connection.sendall(POST + b"Transfer-Encoding: chunked\r\n\r\n" + megabyte * 64 + b"1\r\nx\r\n")
        assert connection.recv(1000).startswith(b"HTTP/1.1 413")
