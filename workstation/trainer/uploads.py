"""Reading an uploaded scenario file or contract master, with each fault as a form's error."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import PurePath

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile

from engine.market.reasons import Refusal
from engine.simulation.errors import ScenarioError
from engine.simulation.reading import decode
from engine.simulation.scenario import BotSetup, Scenario
from workstation.i18n.language import N_, Language
from workstation.i18n.reasons import explain
from workstation.tables.master.files import LARGEST_FILE, read_rows
from workstation.tables.master.importing import market_of, read_master_rows

LARGEST_SCENARIO = 2_000_000


def master_rows(upload: "UploadedFile[bytes]") -> list[list[str]]:
    return read_rows(upload.read(LARGEST_FILE + 1))


def import_master(
    _: Language, rows: list[list[str]], name: str, into: Scenario | None = None, day: date | None = None
) -> tuple[Scenario, list[str]]:
    """A scenario with the contract master's contracts, and remarks on what had to be assumed."""
    into = into or Scenario(format=1, market=market_of(rows), date=date(2000, 1, 1), bots=BotSetup())
    master = read_master_rows(rows, name, day, into)
    return master.scenario, [note.worded(_.translate) for note in master.notes]


def is_master(upload: "UploadedFile[bytes]") -> bool:
    name = PurePath((upload.name or "").lower())
    return name.suffix in (".csv", ".xlsx", ".xls", ".ods", ".tsv") or (
        name.stem.startswith(("viopms", "thb")) and name.suffix == ".txt"
    )


def uploaded_text(upload: "UploadedFile[bytes]") -> str:
    if (upload.size or 0) > LARGEST_SCENARIO:
        raise ScenarioError((), N_("the file is larger than {count} MB"), count=LARGEST_SCENARIO // 10**6)
    return decode(upload.read())


@contextmanager
def errors_of(_: Language, place: str | None) -> Iterator[None]:
    """Turn the engine's faults into a form's errors, each beginning with the name of the file or field."""
    try:
        yield
    except ScenarioError as fault:
        raise ValidationError([f"{place}: {line}" for line in fault.worded(_.translate).split("\n")]) from None
    except Refusal as refusal:
        raise ValidationError(f"{place}: {explain(_, refusal.reason).what}") from None
