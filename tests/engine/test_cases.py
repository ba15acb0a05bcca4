"""Each file under `cases` is a scenario that states its own results."""

from pathlib import Path

import pytest

from engine.simulation.reading import decode, read_scenario
from engine.simulation.report import Playthrough
from workstation.i18n.language import CODES, language
from workstation.i18n.story import story

CASES = sorted((Path(__file__).parent / "cases").glob("*/*.toml"))


@pytest.mark.parametrize("path", CASES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_case_plays_as_it_says_and_no_other_step_is_refused(path):
    scenario = read_scenario(decode(path.read_bytes()))
    played = Playthrough(scenario)
    assert any(step.expect for step in scenario.steps)
    assert played.mismatches == []
    for step, result in zip(scenario.steps, played.results, strict=True):
        assert result == "ok" or (step.expect and (step.expect.result or step.expect.rule)), (step, result)


@pytest.mark.parametrize("path", CASES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_case_has_a_story_in_both_languages(path):
    played = Playthrough(read_scenario(decode(path.read_bytes())))
    english, turkish = ("\n".join(story(language(code), played)) for code in CODES)
    assert english != turkish
    assert "{" not in english + turkish
