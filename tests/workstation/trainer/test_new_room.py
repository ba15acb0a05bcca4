"""Making a room from a contract master, on another date, or by other rules."""

from pathlib import Path

import pytest

from tools.clients import words

MASTER = Path(__file__).parents[2] / "workstation" / "tables" / "master" / "viopms_20261221.csv"


def test_one_upload_gives_a_room_with_that_days_contracts(owner, connect):
    page = owner.post("/trainer/", files={"master": (MASTER.name, MASTER.read_bytes())})
    desk = connect(owner, page.url.path)
    assert desk.facts["day"] == "2026-12-21"
    assert "F_THYAO1226N1" in desk.text("watch")


def test_what_was_assumed_about_a_master_is_said_before_the_room_is_entered(owner):
    page = owner.post("/trainer/", files={"master": ("contracts.csv", MASTER.read_bytes())})
    assert "the file's name has no date" in words(page.text)
    assert "Open VIOP 2026-12-01" in words(page.text)


def test_a_master_can_be_kept_as_a_scenario_and_saved_again_by_the_builder(owner):
    page = owner.post("/trainer/scenarios/", files={"file": (MASTER.name, MASTER.read_bytes())})
    assert "The scenario is saved." in page.text
    assert owner.get(f"/trainer/scenarios/{page.url.params['saved']}/").status_code == 200


def test_whole_products_are_listed_for_any_date(owner, connect):
    page = owner.post("/trainer/", data={"scenario": "derivatives", "date": "2027-05-03", "timetable": "test"})
    desk = connect(owner, page.url.path)
    assert desk.facts["contract"] == "F_XU0300627"
    assert "Matching 10:25+" in desk.text("ribbon")


@pytest.mark.parametrize(
    ("data", "files", "error"),
    [
        ({"date": "2027-05-03"}, {}, "Rules and day: contract 1, code: F_XU0301226 expired on 2026-12-31"),
        ({"date": "soon"}, {}, "“soon” is not a date"),
        ({"edition": "x"}, {}, 'edition: "x" is not one of'),
        ({}, {"overrides": ("o.toml", "depth = 1")}, 'o.toml: unknown key "depth"'),
        ({}, {"master": ("m.csv", "a;b\n1;2")}, "m.csv: "),
        ({}, {"master": ("m.csv", "a"), "file": ("s.toml", "a")}, "not both"),
    ],
)
def test_a_fault_is_named_and_the_form_keeps_what_was_typed(owner, data, files, error):
    page = owner.post("/trainer/", data={"name": "Kept name", **data}, files=files or None)
    assert page.status_code == 400
    assert error in words(page.text)
    assert 'value="Kept name"' in page.text
