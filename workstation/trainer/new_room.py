"""From the form for a new room to its scenario: a bundled one, an upload or a contract master, by the chosen rules."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import PurePath
from typing import NamedTuple

from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest
from msgspec.structs import replace

from engine.market.reasons import Refusal
from engine.simulation import bundled
from engine.simulation.editions import rules_of
from engine.simulation.errors import ScenarioError
from engine.simulation.reading import checked, decode, read_overrides, read_scenario
from engine.simulation.scenario import BotSetup, Scenario
from engine.simulation.writing import write_scenario
from workstation.i18n.language import N_, Language
from workstation.i18n.reasons import explain
from workstation.tables import typed
from workstation.tables.master.files import LARGEST_FILE, read_rows
from workstation.tables.master.importing import market_of, read_master_rows

LARGEST_SCENARIO = 2_000_000


class Unusable(Exception):
    """Its arguments are the lines of the error, in the reader's language."""


class Ordered(NamedTuple):
    scenario: Scenario
    source: str
    notes: list[str]


def ordered(_: Language, request: HttpRequest) -> Ordered:
    """A file that the form changes nothing in is stored as it was written."""
    form, files = request.POST, request.FILES
    name, upload, master = form.get("scenario", bundled.names()[0]), files.get("file"), files.get("master")
    if upload and master:
        raise Unusable(_("Give a scenario file or a contract master, not both."))
    if upload and is_master(upload):
        upload, master = None, upload
    with naming(_, upload.name if upload else name):
        source = uploaded_text(upload) if upload else _bundled(name)
        scenario = original = read_scenario(source)
    if master:
        with naming(_, master.name):
            rows = read_rows(master.read(LARGEST_FILE + 1))
            bots = scenario.bots and replace(scenario.bots, contracts=())
            scenario = Scenario(format=1, market=market_of(rows), date=scenario.date, bots=bots)
    with naming(_, _("Rules and day")):
        day = typed.read_date(form.get("date", ""))
        if day and not 2000 <= day.year <= 2099:
            raise Unusable(_("Choose a day in the years 2000 to 2099."))
        scenario = replace(scenario, **{key: form[key] for key in ("edition", "timetable") if form.get(key)})
        rules_of(scenario.market, scenario.edition, scenario.timetable, scenario.overrides)
    if overrides := files.get("overrides"):
        with naming(_, overrides.name):
            scenario = read_overrides(uploaded_text(overrides), scenario)
    notes: list[str] = []
    if master:
        scenario, notes = imported(_, master, scenario, day, rows)
    elif day:
        scenario = scenario.on(day)
    if scenario == original:
        return Ordered(scenario, source, notes)
    with naming(_, _("Rules and day")):
        return Ordered(checked(scenario), write_scenario(scenario), notes)


def imported(
    _: Language,
    upload: "UploadedFile[bytes]",
    into: Scenario | None = None,
    day: date | None = None,
    rows: list[list[str]] | None = None,
) -> tuple[Scenario, list[str]]:
    with naming(_, upload.name):
        rows = rows or read_rows(upload.read(LARGEST_FILE + 1))
        into = into or Scenario(format=1, market=market_of(rows), date=date(2000, 1, 1), bots=BotSetup())
        master = read_master_rows(rows, upload.name or "", day, into)
    return master.scenario, [note.worded(_.translate) for note in master.notes]


def is_master(upload: "UploadedFile[bytes]") -> bool:
    name = PurePath((upload.name or "").lower())
    return name.suffix in (".csv", ".xlsx", ".xls", ".tsv") or (
        name.stem.startswith(("viopms", "thb")) and name.suffix == ".txt"
    )


def uploaded_text(upload: "UploadedFile[bytes]") -> str:
    if (upload.size or 0) > LARGEST_SCENARIO:
        raise ScenarioError((), N_("the file is larger than {count} MB"), count=LARGEST_SCENARIO // 10**6)
    return decode(upload.read())


@contextmanager
def naming(_: Language, place: str | None) -> Iterator[None]:
    """A fault inside is told as one of this file or field."""
    try:
        yield
    except ScenarioError as fault:
        raise Unusable(*(f"{place}: {line}" for line in fault.worded(_.translate).split("\n"))) from None
    except Refusal as refusal:
        raise Unusable(f"{place}: {explain(_, refusal.reason).what}") from None


def _bundled(name: str) -> str:
    if name not in bundled.names():
        raise ScenarioError((), N_("there is no such scenario"))
    return bundled.source(name)
