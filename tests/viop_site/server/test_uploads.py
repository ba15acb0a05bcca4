import socket
from contextlib import suppress

import pytest

from tools.server import Server

POST = b"POST /trainer/ HTTP/1.1\r\nHost: localhost\r\n"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("uploads") / "data") as running:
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
