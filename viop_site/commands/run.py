"""`viop run`: play scenario files."""

import json
import sys
from argparse import Namespace
from pathlib import Path

from engine.simulation.errors import ScenarioError
from engine.simulation.reading import decode, read_scenario
from engine.simulation.report import Playthrough
from workstation.words.language import Language, language
from workstation.words.story import mismatch_text, story

EXPECTATION_FAILED = 1
UNREADABLE = 2


def run(arguments: Namespace) -> int:
    """A bad file does not stop the others. The status is the worst of them."""
    return max([_play(language(arguments.language), path, as_json=arguments.json) for path in arguments.files])


def _play(_: Language, path: Path, *, as_json: bool) -> int:
    try:
        scenario = read_scenario(decode(path.read_bytes()))
    except OSError as error:
        print(f"{path}: {error.strerror}", file=sys.stderr)
        return UNREADABLE
    except ScenarioError as error:
        print(f"{path}: {error.worded(_.translate)}", file=sys.stderr)
        return UNREADABLE
    played = Playthrough(scenario)
    print(json.dumps(played.report()) if as_json else "\n".join(story(_, played)) + "\n")
    for mismatch in played.mismatches:
        print(f"{path}: {mismatch_text(_, mismatch)}", file=sys.stderr)
    return EXPECTATION_FAILED if played.mismatches else 0
