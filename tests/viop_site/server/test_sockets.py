"""Frames that are written at once, and those that must wait behind them, arrive whole and in order."""

import socket
import sys

import pytest
from websockets.sync.client import connect

from tools.server import Server

SIZES = [1, 125, 126, 65_535, 65_536, 3_000_000, 7] * 4
APP = f"""
from daphne.server import Server
from viop_site.server.sockets import send_directly

async def app(scope, receive, send):
    await receive()
    await send({{"type": "websocket.accept"}})
    while (await receive())["type"] == "websocket.receive":
        for n, size in enumerate({SIZES}):
            await send({{"type": "websocket.send", "text": chr(65 + n) * size}})
        await send({{"type": "websocket.send", "text": "ğ" * 63}})

def ready():
    print(f"running at http://127.0.0.1:{{server.listening_addresses[0][1]}}/ until Ctrl+C", flush=True)

send_directly()
options = {{"websocket_max_message_size": 2**25, "websocket_max_frame_size": 2**25}}
server = Server(app, endpoints=["tcp:port=0:interface=127.0.0.1"], ready_callable=ready, verbosity=0, **options)
server.run()
"""


@pytest.mark.slow
def test_frames_of_every_length_overflow_a_small_buffer_and_all_arrive(tmp_path):
    with Server(tmp_path / "data", (sys.executable, "-c", APP)) as server, socket.socket() as line:
        line.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 65_536)
        line.connect(("127.0.0.1", int(server.url.rpartition(":")[2])))
        with connect(server.url.replace("http", "ws"), sock=line, max_size=None) as reader:
            for _ in range(2):
                reader.send("go")
                assert all(reader.recv(30) == chr(65 + n) * size for n, size in enumerate(SIZES))
                assert reader.recv(30) == "ğ" * 63
        assert "Traceback" not in server.output
