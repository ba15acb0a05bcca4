from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from engine.reference.editions import edition_of
from tests.in_process import InProcessProgram, act_as
from tests.workstation.conftest import SCENARIO
from tools import rules_page
from tools.clients import words
from workstation.api import tokens
from workstation.rulebook.markets import CHAPTERS, changes_in

CASES = Path(__file__).parents[2] / "engine" / "cases"


@pytest.mark.parametrize("market", CHAPTERS)
def test_the_rules_page_is_current_and_each_rule_has_a_scenario(market):
    assert rules_page.PAGES[market].read_text("utf-8") == rules_page.wanted(market)
    changes = changes_in(edition_of("today", market))
    stated = [statement for statements in CHAPTERS[market].values() for statement in statements]
    assert {statement.changed for statement in stated} <= {"", *changes}
    for statement in (*stated, *changes.values()):
        assert statement.cases
        assert all((CASES / f"{case}.toml").is_file() for case in statement.cases.split()), statement


def test_the_reference_has_its_editions_figures_and_marks_house_rules(site, client):
    rulebook, later = (words(client.get(f"/rules/?edition=viop-{year}").text) for year in (2023, 2026))
    assert "applies within 15 minutes" in rulebook
    assert "applied for within 30 minutes, and by 18:30 at the latest. Second-hand The price must" in later
    assert "A market order, where" not in later.partition("How sure")[0]
    assert "a half upwards. House rule" in rulebook
    assert "limits lie 3% around the last price" in words(client.get("/rules/?edition=equity-2015").text)
    today = words(client.get("/rules/?edition=equity-2026").text)
    assert "A share's daily limits are 20%. The daily limits are 10% everywhere" in today
    assert "No such rule. From 09:50 until" in today
    assert "Funds are exempt. First-hand" in today
    assert client.get("/rules/?edition=none").status_code == 404


def test_a_room_plays_and_shows_its_own_rules_and_keeps_them_for_another_scenario(trainer, trainers_browser, client):
    def limits():
        (index,) = (one for one in program("GET", "contracts") if one["code"] == "F_XU0301226")
        return index["lower_limit"], index["upper_limit"]

    file = SimpleUploadedFile("room.toml", SCENARIO.encode())
    overrides = SimpleUploadedFile("mine.toml", b"products.bist30_futures.limit_percent = 5")
    trainers_browser.post("/trainer/", {"edition": "viop-2026", "file": file, "overrides": overrides})
    room = trainer.rooms.get()
    program, rules = InProcessProgram("", tokens.issue(room), room.pk), f"/rooms/{room.pk}/rules/"

    assert limits() == ("13207", "14597")
    assert "products.bist30_futures.limit_percent 10 5" in words(trainers_browser.get(rules).text)
    assert client.get(rules).status_code == 403
    assert act_as(room, "again", scenario="empty").ok
    assert room.runs.count() == 2
    assert limits() == ("13207", "14597")


def test_the_breakers_band_is_said_to_round_inwards():
    assert "rounded inwards" in CHAPTERS["equity"]["The circuit breaker"][0].text
