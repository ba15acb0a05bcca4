"""The exam clock's thread starts when the application is served, and not when it is imported."""

import subprocess
import sys

import pytest

from tools.server import environment

pytestmark = pytest.mark.slow

START = """
import asyncio, threading
from asgiref.testing import ApplicationCommunicator
from viop_site.asgi import application

async def talk(scope, *types):
    server = ApplicationCommunicator(application, scope)
    for type in types:
        await server.send_input({"type": type})
        answer = await server.receive_output(30)
        print(answer["type"], [one.name for one in threading.enumerate()].count("timekeeper"))

assert threading.active_count() == 1, threading.enumerate()
"""
SERVE_WITHOUT_LISTENING = """
import threading, viop_site.cli, viop_site.server.running
viop_site.server.running.run = lambda *arguments: print([one.name for one in threading.enumerate()])
viop_site.cli.main(["serve", "--port", "0"])
"""


def printed(data, program):
    return subprocess.check_output([sys.executable, "-c", program], env=environment(data), text=True, timeout=60)


def test_importing_starts_no_thread_and_the_lifespan_starts_the_clock(tmp_path):
    lifespan = 'asyncio.run(talk({"type": "lifespan"}, "lifespan.startup", "lifespan.shutdown"))'
    assert printed(tmp_path, START + lifespan) == "lifespan.startup.complete 1\nlifespan.shutdown.complete 1\n"


def test_without_a_lifespan_the_first_connection_starts_the_clock_and_the_second_starts_no_other(tmp_path):
    connect = 'asyncio.run(talk({"type": "websocket", "path": "/", "headers": []}, "websocket.connect"))\n'
    assert printed(tmp_path, START + connect * 2) == "websocket.close 1\n" * 2


def test_viop_serve_starts_the_clock_before_any_connection(tmp_path):
    assert "timekeeper" in printed(tmp_path, SERVE_WITHOUT_LISTENING)
