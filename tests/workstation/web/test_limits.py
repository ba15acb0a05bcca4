"""Past each stated limit comes a quick, clear refusal. The server is this module's own, as it stays shut a while."""

import subprocess
import sys

import pytest

from tests.workstation.steps import enter
from tools.classes import add_students, make_class, sign_in
from tools.clients import PASSWORD, Visitor
from tools.server import Server, environment


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("limits") / "data") as running:
        yield running


@pytest.fixture(scope="module")
def owner(server):
    return Visitor(server.url).make_trainer(server.first_trainer_link)


def test_an_oversized_message_is_refused_and_a_flood_is_hung_up_on(broker, rival):
    broker.tell("paste", text="x" * 600_000)
    assert broker.answer("").rule == "unreadable_request"
    for _ in range(5000):
        broker.look()
    broker.wait(lambda: broker.closed)
    assert enter(rival, "buy", 1, 13900)


def test_every_page_has_a_strict_content_security_policy(outsider):
    for path in ("/", "/nowhere/", "/api/v1/rooms"):
        policy = outsider.get(path).headers["Content-Security-Policy"]
        assert "default-src 'none'; script-src 'self'; style-src 'self'" in policy
        assert "unsafe" not in policy


def test_the_deployment_check_is_clean_behind_a_tls_proxy(tmp_path):
    settings = environment(tmp_path) | {"VIOP_TLS_PROXY": "1", "VIOP_ALLOWED_HOSTS": "viop.example"}
    command = [sys.executable, "-m", "django", "check", "--deploy", "--settings", "viop_site.settings"]
    assert "no issues (0 silenced)" in subprocess.check_output(command, env=settings, text=True)


def test_guessing_a_password_is_stopped(owner, outsider):
    statuses = [
        outsider.submit("/trainer/sign-in/", username="trainer", password=word).status_code
        for word in ["x"] * 20 + [PASSWORD]
    ]
    assert statuses == [400] * 20 + [429]
    assert owner.get("/trainer/").url.path == "/trainer/"


def test_guessing_codes_is_stopped_but_a_personal_code_still_gets_in(server, owner, outsider):
    code = add_students(owner, make_class(owner, "Hall"), ["Ayşe"])["Ayşe"]
    assert [outsider.get(f"/join/A{n}/").status_code for n in range(1001)] == [400] * 1000 + [429]
    assert "Use your personal code" in outsider.get("/join/AAAAAA/").text
    assert "Ayşe" in sign_in(server.url, code).get("/").text
