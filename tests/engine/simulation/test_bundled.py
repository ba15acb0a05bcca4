import datetime as dt
import json
import re
from importlib.resources import files
from pathlib import Path

import pytest

from engine.market.events import AuctionHeld, Refused
from engine.reference.times import instant
from engine.simulation import bundled
from engine.simulation.reading import read_scenario
from engine.simulation.report import Playthrough
from engine.simulation.simulation import Simulation


def read(name):
    return read_scenario(bundled.source(name))


def test_every_file_is_offered_once_and_the_ordinary_opening_comes_first():
    stored = [file.name for file in (files("engine.simulation") / "scenarios").iterdir()]
    assert sorted(f"{name}.toml" for name in bundled.names()) == sorted(stored)
    assert bundled.names()[0] == "opening"


@pytest.mark.parametrize("name", ["", "missing", "opening.toml", "../scenarios/opening"])
def test_an_unknown_name_is_a_key_error(name):
    with pytest.raises(KeyError):
        bundled.source(name)


@pytest.mark.parametrize("name", bundled.names())
def test_each_is_described_in_both_languages_and_starts_before_its_auction(name):
    scenario = read(name)
    assert len({scenario.title, scenario.description, scenario.tr.title, scenario.tr.description} - {""}) == 4
    assert scenario.date == dt.date(2026, 12, 21)
    assert (
        scenario.start < {"viop": dt.time(9, 20), "equity": dt.time(9, 30)}[scenario.market] or name == "equity-books"
    )
    assert scenario.seed is None


@pytest.mark.parametrize(
    ("name", "price", "quantity", "deciding_step"),
    [
        ("example-1", "8.20", 60, "volume"),
        ("example-2", "8.20", 60, "surplus"),
        ("example-3a", "8.20", 80, "pressure"),
        ("example-3b", "8.25", 50, "mean"),
    ],
)
def test_each_worked_example_is_decided_by_its_own_step(name, price, quantity, deciding_step):
    played = Playthrough(read(name))
    (auction,) = (event for entry in played.entries for event in entry.events if isinstance(event, AuctionHeld))
    assert played.mismatches == []
    assert set(played.results) == {"ok"}
    assert {trade["price"] for trade in played.trades} == {price}
    assert sum(trade["quantity"] for trade in played.trades) == quantity
    assert auction.working.steps[-1].name == deciding_step


@pytest.mark.parametrize(("name", "opens"), [("opening", True), ("volatile", True), ("thin", True), ("empty", False)])
def test_every_contract_gets_an_opening_price_unless_the_class_is_the_market(name, opens):
    scenario = read(name)
    simulation = Simulation(scenario, 1)
    simulation.open()
    simulation.run_until(instant(scenario.date, dt.time(9, 30, 30)))
    assert {listing.today.opening_price is not None for listing in simulation.venue.listings.values()} == {opens}
    assert not any(isinstance(event, Refused) for entry in simulation.take_entries() for event in entry.events)


def test_the_documented_scenario_gives_the_documented_report():
    page = (Path(__file__).parents[3] / "docs/programmer/scenarios.md").read_text("utf-8")
    blocks = dict(re.findall(r"```(toml|json)\n(.*?)```", page, re.DOTALL))
    played = Playthrough(read_scenario(blocks["toml"]))
    assert played.mismatches == []
    assert played.report() == json.loads(blocks["json"])
    assert all(f"| `{name}`" in page for name in bundled.names())
