"""The bots' equity day, and its bulletin read back as the next day's market."""

from datetime import date, time

import pytest
from msgspec.structs import replace

from engine.market import events as ev
from engine.reference.times import instant
from engine.simulation import bundled
from engine.simulation.archive import Archive
from engine.simulation.reading import read_scenario
from engine.simulation.simulation import Simulation
from workstation.i18n.language import language
from workstation.tables.master.importing import read_master
from workstation.tables.reports import Reader, reports_of


def played(name, edition=None, seed=3):
    scenario = replace(read_scenario(bundled.source(name)), edition=edition)
    simulation = Simulation(scenario, seed)
    simulation.open()
    simulation.run_until(instant(scenario.date, time(19)))
    return simulation, [event for entry in simulation.take_entries() for event in entry.events]


@pytest.mark.parametrize("edition", ["equity-2015", "equity-2026"])
def test_the_bots_trade_through_the_day_and_the_bulletin_sets_up_the_next(edition):
    simulation, events = played("equity-day", edition)
    assert [event for event in events if isinstance(event, ev.Refused)] == []
    assert {event.phase for event in events if isinstance(event, ev.Traded)} >= {None, "opening", "closing"}

    archive = Archive(simulation.scenario.rules)
    assert list(archive.follow(events)) == []
    report = reports_of(archive)["bulletin"]
    content = b"".join(report.csv(archive, Reader(language("en"))))
    following = read_master(content, f"{report.file_name(archive)}.csv", None).scenario
    closes = {code: one.today.settlement for code, one in simulation.venue.listings.items() if code.endswith(".E")}
    assert following.date == date(2026, 12, 22)
    assert {one.code: one.base_price for one in following.listed()}.items() >= closes.items()


def test_the_bad_news_trips_the_breaker_of_its_own_share_only():
    _, events = played("equity-breaker")
    assert {event.contract for event in events if isinstance(event, ev.InterludeChanged)} == {"EREGL.E"}
