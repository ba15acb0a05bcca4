"""A fork goes on from a moment, leaves its original alone, and is no way to look ahead in a class."""

import pytest

from tests.workstation.replay.steps import fork, replay_of, secret_end, seed_and_text, to_the_end
from tests.workstation.steps import enter, skip_to
from tools.clients import Visitor, words
from tools.server import Server
from workstation.journal.models import Run


def fork_the_end(connect, terminal, address=None, **fields):
    address = address or replay_of(terminal)
    return fork(to_the_end(connect(terminal.visitor, address)), address, **fields)


def stored(database, terminal):
    return seed_and_text(Run.objects.using(database).get(pk=terminal.facts["run"]))


def test_a_student_tries_another_price_in_a_fork(server_db, connect, desk, broker, rival):
    enter(rival, "sell", 10, 13900, reference="for Rüzgar's aunt")
    id = enter(broker, "buy", 10, 13800, reference="my client")
    broker.do("cancel", order=id)
    skip_to(desk, "uncross")
    before = stored(server_db, desk)
    replay = connect(broker.visitor, replay_of(broker))
    replay.do("jump", to="order")
    page = fork(replay, replay_of(broker), name="<b>Higher</b>")
    assert "&lt;b&gt;Higher" in page.text
    own = connect(broker.visitor, page.url.path)
    assert (own.facts["phase"], own.facts["running"], own.facts["depth_access"]) == ("collect", False, "hidden")
    own.do("amend", order=id, price="13900")
    skip_to(own, "uncross")
    own.wait(lambda: "13,900" in own.text("trades"))
    assert stored(server_db, desk) == before
    assert "my client" in stored(server_db, own)[1]
    assert "Rüzgar" not in stored(server_db, own)[1] + "".join(own.received)
    assert rival.visitor.get(page.url.path).status_code == 403


def test_a_live_opening_cannot_be_forked_until_it_is_run_again(connect, desk, broker):
    first = replay_of(broker)
    refused = fork_the_end(connect, broker)
    assert refused.status_code == 403
    assert "The class is still in this opening" in words(refused.text)
    desk.do("again")
    forks = [connect(broker.visitor, fork_the_end(connect, broker, first).url.path) for _ in range(2)]
    ends = {secret_end(each) for each in forks}
    assert ends != {secret_end(desk)}  # the scenario's seed would give the class's own secret end each time


def test_a_trainers_fork_has_the_seats_as_they_were(connect, desk, owner, chief):
    enter(chief, "buy", 3, 13777)
    desk.do("assign", user=desk.user("Ceyda"), member="HHH", role="broker")
    replay = connect(owner, replay_of(desk))
    replay.do("jump", to="order")
    address = fork(replay, replay_of(desk)).url.path
    assert not connect(owner, address).facts["running"]
    seat = connect(chief.visitor, address.removesuffix("desk/"))
    assert seat.text("identity") == "Ceyda · AAA · Chief broker"
    assert "13,777 1001 Day Active" in seat.text("orders")
    original = replay_of(desk)
    desk.do("again")
    assert fork_the_end(connect, chief, original).status_code == 403  # its book is hidden again, in the fork


@pytest.mark.slow
def test_a_fork_survives_a_restart_and_practise_and_can_be_deleted(tmp_path):
    with Server(tmp_path / "data") as server:
        guest = Visitor(server.url)
        practice = guest.practise()
        with guest.terminal() as live:
            enter(live, "buy", 4, 13001)
        with guest.terminal(replay_of(live)) as replay:
            assert fork(replay, replay_of(live), at="soon").status_code == 403
            address = fork(to_the_end(replay), replay_of(live)).url.path
        server.restart()
        assert guest.practise() == practice
        with guest.terminal(address) as own:
            assert "13,001" in own.text("orders")
        deleting = address.replace("/rooms/", "/replays/forks/") + "delete/"
        assert Visitor(server.url).submit(deleting).status_code == 403
        assert guest.submit(f"/replays/forks/{practice.id}/delete/").status_code == 404
        assert "Your forks" not in guest.submit(deleting).text
        assert "Traceback" not in server.output
