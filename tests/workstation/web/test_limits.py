"""Past each stated limit comes a quick, clear refusal."""

import subprocess
import sys

import pytest

from tests.workstation.steps import enter
from tools.server import environment


def test_an_oversized_message_is_refused_and_a_flood_is_hung_up_on(broker, rival):
    broker.tell("paste", text="x" * 600_000)
    assert broker.answer("").rule == "unreadable_request"
    for _ in range(5000):
        broker.look()
    broker.wait(lambda: broker.closed)
    assert enter(rival, "buy", 1, 13900)


def test_every_page_has_a_strict_content_security_policy(site, client):
    for path in ("/", "/nowhere/", "/api/v1/rooms"):
        policy = client.get(path).headers["Content-Security-Policy"]
        assert "default-src 'none'; script-src 'self'; style-src 'self'" in policy
        assert "unsafe" not in policy


@pytest.mark.slow
def test_the_deployment_check_is_clean_behind_a_tls_proxy(tmp_path):
    settings = environment(tmp_path) | {"VIOP_TLS_PROXY": "1", "VIOP_ALLOWED_HOSTS": "viop.example"}
    command = [sys.executable, "-m", "django", "check", "--deploy", "--settings", "viop_site.settings"]
    assert "no issues (0 silenced)" in subprocess.check_output(command, env=settings, text=True)
