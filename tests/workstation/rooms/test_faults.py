"""Crashes, a full disk, damage and a second server. Each test has a server of its own."""

import resource
import subprocess
import time

import pytest

from tests.workstation.conftest import SCENARIO
from tests.workstation.steps import enter, order
from tools.clients import Visitor, words
from tools.crashes import Hall
from tools.exams import sql
from tools.server import SERVE, Server, environment


@pytest.fixture
def server(tmp_path):
    with Server(tmp_path / "data") as running:
        yield running


@pytest.fixture
def owner(server):
    return Visitor(server.url).make_trainer(server.first_trainer_link)


def viop(server, *arguments):
    return subprocess.run(
        [*SERVE[:-1], *map(str, arguments)], env=environment(server.data), capture_output=True, text=True, timeout=60
    )


def test_nothing_answered_or_shown_is_lost_doubled_or_taken_back_by_a_kill(server):
    hall = Hall(server, seed=3)
    assert [fault for _ in range(3) for fault in hall.crash()] == []
    assert any(trader.answers for trader in hall.traders)
    assert any(candidate.saved for candidate in hall.candidates)


def test_a_full_disk_refuses_orders_and_pages_clearly_and_all_goes_on_once_there_is_room(server, broker, connect):
    kept, usual = enter(broker, "buy", 5, 13900), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.prlimit(server.pid, resource.RLIMIT_FSIZE, (0, usual[1]))
    assert broker.ask("enter", **order("buy", 9, 13901)).rule == "not_saved"
    refused = broker.visitor.submit("/practise/")
    assert (refused.status_code, "its disk is full" in refused.text) == (503, True)
    resource.prlimit(server.pid, resource.RLIMIT_FSIZE, usual)
    assert enter(connect(broker.visitor), "buy", 9, 13901) == kept + 1


def test_a_room_that_fails_stops_no_other(server, owner, room, broker, connect):
    other = connect(Visitor(server.url).join(owner.make_room(source=SCENARIO), "Deniz"))
    sql(
        server,
        f"CREATE TRIGGER fault BEFORE INSERT ON rooms_page WHEN NEW.run_id = {broker.facts['run']} BEGIN SELECT "
        "RAISE(FAIL, 'x'); END",
    )
    for _ in range(3):
        assert broker.ask("enter", **order("buy", 1, 13900)).rule == "not_saved"
        assert enter(other, "buy", 1, 13900)


def test_a_damaged_journal_is_reported_and_never_opened(server, owner, connect):
    damages = [
        "UPDATE rooms_page SET entries = replace(entries, '\"quantity\":5', '\"quantity\":6') WHERE run_id = ?1",
        "UPDATE rooms_page SET clock = clock + 1 WHERE run_id = ?1 AND number = 1",
        "DELETE FROM rooms_page WHERE run_id = ?1 AND number = 1",
        "DELETE FROM rooms_page WHERE run_id = ?1 AND number = (SELECT max(number) FROM rooms_page WHERE run_id = ?1)",
        "DELETE FROM rooms_page WHERE run_id = ?1",
    ]
    students = [Visitor(server.url).join(owner.make_room(source=SCENARIO), "Deniz") for _ in range(len(damages) + 1)]
    runs = []
    for student in students:
        with student.terminal() as terminal:
            runs.append(terminal.facts["run"])
            enter(terminal, "buy", 5, 13900)
            enter(terminal, "buy", 5, 13901)
    server.kill()
    for damage, run in zip(damages, runs, strict=False):
        sql(server, damage, run)
    server.start()
    for student, run in zip(students[:-1], runs, strict=False):
        assert connect(student).facts == {}
        for page in (student.get(student.place), student.get(f"{student.place}reports/")):
            assert (page.status_code, "record is damaged" in words(page.text)) == (409, True)
        assert f"the journal of run {run} is damaged: page" in server.output
    assert len(connect(students[-1]).rows["orders"]) == 2


def test_a_long_room_reopens_from_a_snapshot_and_without_one_that_is_damaged(server, owner):
    desk = owner.program()
    desk.room = desk("POST", scenario="opening")["id"]
    desk("POST", "clock", to="09:21:00")
    desk.seat("AAA").enter("F_GARAN1226", "buy", 5, "131")

    def seen():
        return [desk("GET", path) for path in ("orders", "trades", "positions", "contracts/F_XU0301226/book")]

    for minute in range(25, 600, 6):
        desk("POST", "clock", to=f"{9 + minute // 60:02}:{minute % 60:02}:00")
        if sql(server, "SELECT sum(json_array_length(entries)) FROM rooms_page")[0][0] > 21_000:
            break
    deadline = time.monotonic() + 300  # it is taken at the lowest priority
    while not sql(server, "SELECT pages FROM rooms_snapshot"):
        assert time.monotonic() < deadline
        time.sleep(0.2)
    desk.seat("BBB").enter("F_GARAN1226", "sell", 5, "131")
    before = seen()
    (first,) = sql(server, "SELECT checksum FROM rooms_page WHERE number = 0")[0]
    sql(server, "UPDATE rooms_page SET checksum = 0 WHERE number = 0")  # so that only the snapshot can open it
    server.restart()
    assert seen() == before
    sql(server, "UPDATE rooms_page SET checksum = ? WHERE number = 0", first)
    sql(server, "UPDATE rooms_snapshot SET pages = pages + 1")
    server.restart()
    assert seen() == before


def test_a_second_server_on_the_folder_is_refused_and_so_is_a_later_versions_database(server):
    assert "A server is running on" in viop(server, "serve", "--port", 0).stderr
    server.kill()
    sql(server, "INSERT INTO django_migrations (app, name, applied) VALUES ('rooms', '9999_later', '2030-01-01')")
    assert "probably a later one" in viop(server, "serve", "--port", 0).stderr


def test_a_backup_of_a_running_server_is_restored_whole(server, broker, connect, tmp_path):
    file, kept = tmp_path / "backup.zip", enter(broker, "buy", 5, 13900)
    assert viop(server, "backup", file).returncode == 0
    assert "exists already" in viop(server, "backup", file).stderr
    typo = tmp_path / "typo"
    assert f"no folder {typo} to put" in viop(server, "backup", typo / "b.zip").stderr
    assert f"no folder {typo}." in viop(server, "backup", tmp_path / "b.zip", "--data", typo).stderr
    assert "no file" in viop(server, "restore", tmp_path / "b.zip", "--data", typo).stderr and not typo.exists()
    enter(broker, "buy", 5, 13901)
    assert "A server is running" in viop(server, "restore", file).stderr
    server.kill()
    (tmp_path / "cut.zip").write_bytes(file.read_bytes()[:-500])
    assert "Nothing was changed" in viop(server, "restore", tmp_path / "cut.zip").stderr
    assert "What was there is now in" in viop(server, "restore", file).stdout
    server.start()
    assert list(connect(broker.visitor).rows["orders"]) == [kept]
    assert len(list(server.data.glob("before-*/viop.sqlite3"))) == 1
