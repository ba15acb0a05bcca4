"""Two workers behind nginx share the rooms, and one takes over the other's."""

import os
import re
import signal
from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest

from tests.workstation.conftest import SCENARIO
from tests.workstation.gateways import wire
from tests.workstation.steps import enter, order
from tools import classes, exams
from tools.clients import Visitor

OWNERS = "SELECT objid::bigint, pid FROM pg_locks WHERE locktype = 'advisory' AND granted ORDER BY 1"


@pytest.fixture(scope="module")
def trainer(proxy, workers):
    return Visitor(proxy).make_trainer(proxy + urlsplit(workers[-1].first_trainer_link).path)


@pytest.fixture
def connect(workers):
    with ExitStack() as terminals:
        yield lambda visitor: terminals.enter_context(visitor.terminal())
    assert not any("Traceback" in worker.output for worker in workers), [worker.output for worker in workers]


def seated(trainer, connect, count):
    rooms = [trainer.make_room(source=SCENARIO) for _ in range(count)]
    return {room: connect(Visitor(trainer.url).join(room, "Ayşe")) for room in rooms}


def test_a_killed_workers_rooms_carry_on_at_the_other_and_go_back_with_nothing_lost(trainer, workers, connect, query):
    terminals = seated(trainer, connect, 16)
    orders = {room: [enter(terminal, "buy", 1, 13900, id="first")] for room, terminal in terminals.items()}
    assert len({pid for _, pid in query(OWNERS)}) == 2

    def go_on():
        """A line may be cut at any moment, and a page then connects again and repeats its request."""
        for room, terminal in terminals.items():
            id = str(len(orders[room]))
            while True:
                try:
                    if (answer := terminal.ask("enter", id=id, **order("buy", 1, 13900))).ok:
                        break
                except ConnectionError:
                    terminal = terminals[room] = connect(terminal.visitor)
            orders[room].append(answer.order)
            assert orders[room] == list(range(1, len(orders[room]) + 1))
            terminal.wait(lambda terminal=terminal, room=room: sorted(terminal.rows["orders"]) == orders[room])
        owners = query(OWNERS)
        assert [room for room, _ in owners] == [room.id for room in terminals]
        return len({pid for _, pid in owners})

    for terminal in terminals.values():
        terminal.send("enter", id="1", **order("buy", 1, 13900))
    workers[0].kill()
    assert go_on() == 1

    workers[0].start()
    for terminal in terminals.values():
        connect(terminal.visitor)
    assert go_on() == 2

    query("SELECT pg_terminate_backend(pid) FROM pg_locks WHERE locktype = 'advisory' GROUP BY pid")
    for terminal in terminals.values():
        terminal.send("enter", id="3", **order("buy", 1, 13900))
    for room, terminal in terminals.items():
        terminal.wait(lambda terminal=terminal: terminal.closed)
        terminals[room] = connect(terminal.visitor)
    go_on()


def test_a_silent_worker_loses_its_rooms_and_on_waking_writes_nothing_over_them(trainer, workers, connect):
    room = trainer.make_room(source=SCENARIO)
    student = Visitor(trainer.url).join(room, "Ayşe")

    def at(worker):
        student.url = worker.url
        return connect(student)

    silent, other = workers
    stranded = at(silent)
    assert enter(stranded, "buy", 1, 13900) == 1
    os.kill(silent.pid, signal.SIGSTOP)
    try:
        stranded.send("enter", **order("buy", 7, 13900))
        assert enter(at(other), "buy", 2, 13900) == 2
    finally:
        os.kill(silent.pid, signal.SIGCONT)
    stranded.wait(lambda: stranded.closed)
    assert enter(at(silent), "buy", 3, 13900) == 3


def test_what_one_worker_does_to_a_room_reaches_its_owner(trainer, workers, connect):
    for room, terminal in seated(trainer, connect, 6).items():
        assert enter(connect(Visitor(trainer.url).join(room, "Burak")), "buy", 1, 13900)
        assert "13" in trainer.get(f"/lab/?room={room.id}").text
        terminal.visitor.sign_out()
        terminal.wait(lambda terminal=terminal: terminal.closed)


def test_a_gateway_login_is_taken_only_by_the_rooms_worker(trainer, workers, connect):
    ((room, _),) = seated(trainer, connect, 1).items()
    page = trainer.submit(f"/rooms/{room.id}/gateways/", do="issue", role="ouch", member="AAA").text
    name, password = re.findall(r"<code>(\w{6})</code></td><td><code>(\w{10})</code>", page)[0]
    for worker in workers:
        with wire.Soup(worker.ports["ouch"], name, password) as client:
            if f":{worker.ports['ouch']}<" in page:
                assert client.ask(wire.enter("T", "B", 1, 13900)).kind == "A"
            else:
                assert client.answer == b"JS"


def test_an_exam_is_sat_and_marked_across_the_workers(trainer, connect):
    klass = classes.make_class(trainer, "Hall")
    student = classes.sign_in(trainer.url, classes.add_students(trainer, klass, ["Ayşe"])["Ayşe"])
    exam = exams.set_exam(trainer, klass, {"entry-tasks": 4})
    attempt = exams.start(student, exam)
    for item in range(1, 5):
        student.place = student.get(f"/exams/attempts/{attempt}/{item}/").url.path
        terminal = connect(student)
        terminal.ask("enter", contract=terminal.facts["contract"], side="buy", quantity="1", price="1")
    exams.hand_in(student, attempt)
    assert trainer.get(f"/trainer/exams/attempts/{attempt}/").text.count("Action 1:") == 4
