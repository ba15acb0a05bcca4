"""The three-minute opening. The tests skip from caption to caption instead of waiting."""

import re
import sys
import time
from itertools import pairwise

import pytest

from tests.workstation.steps import enter
from tools.clients import Visitor
from tools.server import Server
from workstation.rooms.models import Room

PARTS = 12


@pytest.fixture
def start(server, connect):
    def press_the_button(language="en"):
        presenter = Visitor(server.url, language)
        presenter.place = presenter.submit("/demo/").url.path
        return connect(presenter)

    return press_the_button


def skip_ahead(show, to):
    while (part := show.facts["until"]) < to:
        show.do("skip", until=part)
        show.wait(lambda part=part: show.facts["until"] > part)


def seconds(clock):
    hours, minutes, rest = map(int, clock.split(":"))
    return 3600 * hours + 60 * minutes + rest


@pytest.mark.parametrize(("language", "base"), [("en", "13,902"), ("tr", "13.902")])
def test_the_captions_quote_the_market_and_take_three_minutes(start, language, base):
    show = start(language)
    assert show.facts["running"]
    show.do("clock", running=False)
    captions, paces = [], []
    for part in range(PARTS):
        skip_ahead(show, part)
        captions.append(show.text("caption"))
        paces.append((seconds(show.facts["clock"]), show.facts["speed"]))
    assert base in captions[0]
    assert len(set(captions)) == PARTS
    opening = re.search(r"class=\"won\">.*?<th[^>]*>([^<]+)", show.panels["working"])[1]
    assert show.text("news")
    assert time.strftime("%H:%M:%S", time.gmtime(paces[7][0])) in captions[7]
    assert opening in captions[7]
    assert opening in captions[8]
    lasts = sum((later - at) / speed for (at, speed), (later, _) in pairwise(paces))
    assert 160 <= lasts <= 180  # until the last caption appears


def test_the_audience_joins_and_trades_but_cannot_run_the_show(server, server_db, connect, start):
    show = start()
    address = show.visitor.place
    code = Room.objects.using(server_db).get(pk=address.split("/")[2]).code
    guest = Visitor(server.url)
    guest.place = guest.submit(f"/join/{code}/").url.path
    show.wait(lambda: show.text("joined") == "1 joined")
    skip_ahead(show, 2)
    phone = connect(guest)
    enter(phone, "buy", 5, 15000)
    assert phone.ask("clock", running=False).rule == "trainer_only"
    assert guest.get(address).status_code == 404
    assert connect(guest, address).closed == 4403
    skip_ahead(show, 9)
    assert "From this audience: 1." in show.text("caption")


def test_it_survives_a_reload_and_starts_again_in_the_same_room(connect, start):
    show = start()
    presenter = show.visitor
    show.do("clock", running=False)
    skip_ahead(show, 4)
    presenter.get(presenter.place).raise_for_status()
    reloaded = connect(presenter)
    assert (reloaded.facts["clock"], reloaded.facts["running"]) == ("09:22:00", False)
    show.do("again", scenario="empty")
    show.wait(lambda: show.facts["clock"] < "09:20" and show.facts["running"])
    run = show.facts["run"]
    assert presenter.submit("/demo/").url.path == presenter.place
    assert show.wait(lambda: show.facts["run"] != run)


@pytest.mark.slow
def test_the_command_prints_an_address_that_starts_the_show(tmp_path):
    with Server(tmp_path / "data", (sys.executable, "-m", "viop_site", "demo", "--no-browser")) as server:
        presenter = Visitor(server.url)
        assert presenter.get("/demo/wrong/").status_code == 404
        page = presenter.get(re.search(r"demonstration starts at (\S+)", server.output)[1])
        with presenter.terminal(page.url.path) as show:
            assert "13,902" in show.text("caption")
            assert show.wait(lambda: show.facts["clock"] > "09:19:40")
