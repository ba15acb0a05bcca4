import socket
import subprocess
import sys
from pathlib import Path

import pytest

from tools.clients import PASSWORD, Visitor
from tools.server import Server, environment

CHECKOUT = Path(__file__).parents[2]

pytestmark = pytest.mark.slow


def python(data, *arguments, typed=""):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, env=environment(data), input=typed, capture_output=True, text=True, timeout=60)


def viop(data, *arguments, typed=""):
    return python(data, "-m", "viop_site", *arguments, "--data", data, typed=typed)


def fails_clearly(result, saying):
    return result.returncode != 0 and saying in result.stderr and "Traceback" not in result.stderr


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("serve") / "data") as server:
        yield server


def test_the_first_trainers_link_works_once_and_only_until_the_next_start(tmp_path):
    (tmp_path / "data").mkdir()  # so that the server migrates a database of its own
    with Server(tmp_path / "data") as server:
        visitor, earlier = Visitor(server.url), server.first_trainer_link
        server.restart()
        link = server.first_trainer_link
        assert visitor.get(earlier).status_code == 403
        assert visitor.submit(link, username="a", password="short", again="short").status_code == 400
        visitor.make_trainer(link)
        assert Visitor(server.url).submit(link, username="b", password=PASSWORD, again=PASSWORD).status_code == 403

        server.restart()
        assert server.first_trainer_link is None
        assert visitor.get("/trainer/").url.path == "/trainer/"


def test_ctrl_c_stops_a_busy_server_quietly(tmp_path):
    with Server(tmp_path / "data") as server:
        student = Visitor(server.url)
        student.practise()
        with student.terminal() as seat:
            seat.do("clock", speed=60)
            assert server.interrupt() == 0
        assert server.output.endswith("Press Ctrl+C to stop.\n")


def test_it_serves_static_files_with_debug_off(server):
    visitor = Visitor(server.url)

    assert "javascript" in visitor.get("/static/js/connection.js").headers["Content-Type"]
    assert "There is no such page" in visitor.get("/nowhere/").text
    assert "Only this computer can reach it" in server.output


def test_a_busy_port_is_reported(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert fails_clearly(viop(tmp_path, "serve", "--port", taken.getsockname()[1]), "Try another --port")


@pytest.mark.parametrize(("option", "value"), [("--port", "70000"), ("--host", ""), ("--host", "ş ş")])
def test_an_impossible_address_is_reported(tmp_path, option, value):
    assert fails_clearly(viop(tmp_path, "serve", option, value), option)


def test_a_data_folder_that_is_a_file_is_reported(tmp_path):
    (tmp_path / "file").touch()

    assert fails_clearly(viop(tmp_path / "file", "serve", "--port", 0), "Choose a folder with --data")


def test_a_damaged_database_is_reported_and_left_alone(tmp_path):
    (tmp_path / "viop.sqlite3").write_text("not a database " * 100)

    assert fails_clearly(viop(tmp_path, "serve", "--port", 0), "Cannot open the database")
    assert (tmp_path / "viop.sqlite3").read_text() == "not a database " * 100


def test_an_emptied_secret_key_is_made_again(tmp_path):
    (tmp_path / "secret-key").touch()

    assert python(tmp_path, CHECKOUT / "manage.py", "check").returncode == 0
    assert len((tmp_path / "secret-key").read_text()) > 50


def test_resetting_a_password_signs_the_trainer_out_and_lets_the_new_one_in(server):
    trainer = Visitor(server.url).make_trainer(server.first_trainer_link, "Işık")

    assert fails_clearly(viop(server.data, "reset-password", "nobody"), "Trainers: Işık")
    assert fails_clearly(viop(server.data, "reset-password", "ISIK", typed="short\n"), "Nothing was changed")
    assert viop(server.data, "reset-password", "ISIK", typed="a new long phrase\n").returncode == 0
    assert trainer.get("/trainer/").url.path == "/trainer/sign-in/"
    trainer.sign_in("ışık", "a new long phrase")


@pytest.mark.parametrize("command", ["check --fail-level WARNING", "makemigrations --check --dry-run"])
def test_django_finds_nothing_amiss(tmp_path, command):
    result = python(tmp_path, CHECKOUT / "manage.py", *command.split())

    assert result.returncode == 0, result.stdout + result.stderr
