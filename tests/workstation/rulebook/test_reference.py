from pathlib import Path

import pytest

from tests.workstation.conftest import SCENARIO
from tools import rules_page
from tools.clients import Visitor, words
from workstation.rulebook.markets import CHAPTERS

CASES = Path(__file__).parents[2] / "engine" / "cases"


@pytest.mark.parametrize("market", CHAPTERS)
def test_the_rules_page_is_current_and_each_rule_has_a_scenario(market):
    assert rules_page.PAGES[market].read_text("utf-8") == rules_page.wanted(market)
    for statement in (statement for statements in CHAPTERS[market].values() for statement in statements):
        assert statement.cases
        assert all((CASES / f"{case}.toml").is_file() for case in statement.cases.split()), statement


def test_the_reference_has_its_editions_figures_and_marks_house_rules(outsider):
    rulebook, later = (words(outsider.get(f"/rules/?edition=viop-{year}").text) for year in (2023, 2026))
    assert "applies within 15 minutes" in rulebook
    assert "applies within 30 minutes" in later
    assert "a half upwards. House rule" in rulebook
    assert "limits lie 3% around the last price" in words(outsider.get("/rules/?edition=equity-2015").text)
    assert "products.shares.limit_percent 20 10" in words(outsider.get("/rules/?edition=equity-2026").text)
    assert outsider.get("/rules/?edition=none").status_code == 404


def test_a_room_plays_and_shows_its_own_rules_and_keeps_them_for_another_scenario(server, owner, connect):
    files = {"file": ("room.toml", SCENARIO), "overrides": ("mine.toml", "products.bist30_futures.limit_percent = 5")}
    desk = connect(owner, owner.post("/trainer/", data={"edition": "viop-2026"}, files=files).url.path)
    assert "13,207 – 14,597" in desk.text("summary")
    address = desk.socket.request.path.partition("desk/")[0]
    assert "products.bist30_futures.limit_percent 10 5" in words(owner.get(f"{address}rules/").text)
    assert Visitor(server.url).get(f"{address}rules/").status_code == 403
    run = desk.facts["run"]
    desk.do("again", scenario="empty")
    desk.wait(lambda: desk.facts["run"] != run)
    assert "13,207 – 14,597" in desk.text("summary")
