"""Making a room from a contract master, on another date, or by other rules."""

from datetime import date
from pathlib import Path

import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile as Upload

from engine.simulation import bundled
from engine.simulation.reading import read_scenario
from tests.in_process import browser_of
from tools.clients import words
from workstation.rooms import hub

MASTER = Path(__file__).parents[1] / "tables" / "master" / "viopms_20261221.csv"


def scenario_of(room):
    return read_scenario(room.runs.get().scenario)


def test_a_room_takes_its_scenarios_title_and_text_and_the_chosen_class(trainer, trainers_browser, klass):
    assert f'<option value="{klass.pk}" selected>' in trainers_browser.get(f"/trainer/?class={klass.pk}").text
    response = trainers_browser.post("/trainer/", {"scenario": "example-3b", "class": klass.pk})
    room = trainer.rooms.get()
    assert response.url == f"/rooms/{room.pk}/desk/"
    assert (room.name, room.klass) == ("Example 3B: the mean", klass)
    assert room.runs.get().scenario == bundled.source("example-3b")


def test_another_trainers_class_is_refused(klass):
    other = User.objects.create_user("other")
    page = browser_of(other).post("/trainer/", {"class": klass.pk})
    assert (page.status_code, other.rooms.count()) == (400, 0)
    assert "That class is no longer among yours" in page.text


@pytest.mark.parametrize("field", ["master", "file"])
def test_one_upload_gives_a_room_with_that_days_contracts(trainer, trainers_browser, field):
    response = trainers_browser.post("/trainer/", {field: Upload(MASTER.name, MASTER.read_bytes())})
    room = trainer.rooms.get()
    assert response.url == f"/rooms/{room.pk}/desk/"
    assert scenario_of(room).date == date(2026, 12, 21)
    assert hub.read(room.pk, lambda state: "F_THYAO1226N1" in state.venue.listings)


def test_what_was_assumed_about_a_master_is_said_before_the_room_is_entered(trainers_browser):
    page = trainers_browser.post("/trainer/", {"master": Upload("contracts.csv", MASTER.read_bytes())})
    assert "the file's name has no date" in words(page.text)
    assert "Open VIOP 2026-12-01" in words(page.text)


def test_a_master_can_be_kept_as_a_scenario_and_opened_in_the_builder(trainer, trainers_browser):
    page = trainers_browser.post("/trainer/scenarios/", {"file": Upload(MASTER.name, MASTER.read_bytes())}, follow=True)
    assert "The scenario is saved." in page.text
    assert trainers_browser.get(f"/trainer/scenarios/{trainer.scenarios.get().pk}/").status_code == 200


@pytest.mark.parametrize(
    ("data", "files", "error"),
    [
        ({"date": "2027-05-03"}, {}, "Rules and day: contract 1, code: F_XU0301226 expired on 2026-12-31"),
        ({"date": "soon"}, {}, "“soon” is not a date"),
        ({"date": "1999-01-04"}, {}, "2000 to 2099"),
        ({"edition": "x"}, {}, 'edition: "x" is not one of'),
        ({"scenario": "100%"}, {}, "100%: there is no such scenario"),
        ({}, {"overrides": ("o.toml", b"depth = 1")}, 'o.toml: unknown key "depth"'),
        ({}, {"master": ("m.csv", b"a;b\n1;2")}, "m.csv: "),
        ({}, {"master": ("m.csv", b"a"), "file": ("s.toml", b"a")}, "not both"),
    ],
)
def test_a_fault_is_named_and_the_form_keeps_what_was_typed(trainer, trainers_browser, data, files, error):
    uploads = {name: Upload(*file) for name, file in files.items()}
    page = trainers_browser.post("/trainer/", {"name": "Kept name", **data, **uploads})
    assert (page.status_code, trainer.rooms.count()) == (400, 0)
    assert error in words(page.text)
    assert 'value="Kept name"' in page.text
