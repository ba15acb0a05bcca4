"""`viop run`: play scenario files."""

import json
import sys
from argparse import Namespace
from pathlib import Path

from msgspec.structs import replace

from engine.simulation.archive import Archive
from engine.simulation.errors import ScenarioError
from engine.simulation.reading import checked, decode, read_overrides, read_scenario
from engine.simulation.report import Playthrough
from workstation.i18n.language import Language, language
from workstation.i18n.story import mismatch_text, story

EXPECTATION_FAILED = 1
UNREADABLE = 2


def run(arguments: Namespace) -> int:
    """A bad file does not stop the others. The status is the worst of them."""
    return max([_play(language(arguments.language), path, arguments) for path in arguments.files])


def _play(_: Language, path: Path, arguments: Namespace) -> int:
    reading = path
    try:
        scenario = read_scenario(decode(path.read_bytes()))
        if arguments.edition:
            scenario = checked(replace(scenario, edition=arguments.edition))
        if arguments.overrides:
            reading = arguments.overrides
            scenario = checked(read_overrides(decode(reading.read_bytes()), scenario))
    except OSError as error:
        print(f"{reading}: {error.strerror}", file=sys.stderr)
        return UNREADABLE
    except ScenarioError as error:
        print(f"{reading}: {error.worded(_.translate)}", file=sys.stderr)
        return UNREADABLE
    played = Playthrough(scenario)
    print(json.dumps(played.report()) if arguments.json else "\n".join(story(_, played)) + "\n")
    for mismatch in played.mismatches:
        print(f"{path}: {mismatch_text(_, mismatch)}", file=sys.stderr)
    if arguments.reports:
        try:
            _write_reports(_, played, arguments.reports / (path.stem if arguments.files[1:] else ""))
        except OSError as error:
            print(f"{error.filename}: {error.strerror}", file=sys.stderr)
            return UNREADABLE
    return EXPECTATION_FAILED if played.mismatches else 0


def _write_reports(_: Language, played: Playthrough, folder: Path) -> None:
    from workstation.tables.reports import Reader, reports_of  # its xlsx writer is slow to import
    from workstation.tables.writing import to_xlsx

    folder.mkdir(parents=True, exist_ok=True)
    archive, reader = Archive(played.scenario.rules), Reader(_)
    for _day in archive.days([event for entry in played.entries for event in entry.events]):
        for report in reports_of(archive).values():
            name = report.file_name(archive)
            (folder / f"{name}.csv").write_bytes(b"".join(report.csv(archive, reader)))
            (folder / f"{name}.xlsx").write_bytes(to_xlsx({_(report.title): report.rows(archive, reader)}))
