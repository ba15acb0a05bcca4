"""From the bytes of a file to a scenario that is known to be playable."""

import codecs
import datetime as dt
import json
import re
import tomllib
import unicodedata
from decimal import Decimal
from functools import lru_cache

from msgspec.structs import replace

from engine.simulation.editions import overridden
from engine.simulation.errors import N_, Place, ScenarioError, distinct, nearest, one_of, within
from engine.simulation.overrides import Overrides
from engine.simulation.scenario import Scenario
from engine.simulation.shapes import build
from engine.simulation.steps import AssignStep, EnterStep, HaltStep, NewOrderStep, ShockStep, UserStep
from engine.simulation.task_checks import check_tasks

MOST_STEPS = 100_000
LONGEST_RUN = dt.timedelta(days=800)
SHOCKS = (-90, 100)  # the least and greatest percentage
RESERVED = "@"  # the first letter of every bot's and seat's user name, and of the bots' members

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes) -> str:
    """UTF-8, or whatever a byte order mark declares. A legacy code page is refused rather than guessed."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8-sig")
    problem = N_("line {line} is not UTF-8 text; save the file again with the UTF-8 encoding")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise ScenarioError((), problem, line=data.count(b"\n", 0, error.start) + 1) from None
    if "\0" in text:
        raise ScenarioError((), problem, line=text.count("\n", 0, text.index("\0")) + 1)
    return unicodedata.normalize("NFC", re.sub(r"\r+\n?", "\n", text).removesuffix("\x1a"))


@lru_cache(maxsize=16)
def read_scenario(text: str) -> Scenario:
    """The text is JSON if it starts with a brace, and TOML otherwise."""
    return checked(build(Scenario, _parse(text)))


def checked(scenario: Scenario) -> Scenario:
    _check_contracts(scenario)
    _check_users(scenario)
    _check_steps(scenario)
    check_tasks(scenario)
    return scenario


def read_overrides(text: str, scenario: Scenario) -> Scenario:
    """The scenario with a file's overrides in place of its own. A fault's place is in that file."""
    overrides: Overrides = build(Overrides, _parse(text))
    overridden(replace(scenario, overrides=None).rules, overrides)
    return replace(scenario, overrides=overrides)


def is_json(text: str) -> bool:
    return text.lstrip().startswith(("{", "//", "/*"))  # JSON has no comments, but people write them there


def _parse(text: str) -> object:
    if not text.strip():
        raise ScenarioError((), N_("the file is empty"))
    try:
        if is_json(text):
            return json.loads(text, parse_float=Decimal, object_pairs_hook=_once_each)
        return tomllib.loads(text, parse_float=Decimal)
    except ScenarioError:
        raise
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise _syntax_error(text, "JSON" if is_json(text) else "TOML", error) from None


def _syntax_error(text: str, language: str, error: Exception) -> ScenarioError:
    """The line is quoted with escapes, so that a character such as a no-break space can be seen."""
    position = re.search(r"line ([0-9]+),? column ([0-9]+)", str(error))
    lines = text.split("\n")
    if position and 0 < int(position[1]) <= len(lines):
        start = max(int(position[2]) - 40, 0)
        if excerpt := lines[int(position[1]) - 1][start : start + 80].strip(" \t"):
            problem = N_("the file is not valid {language}: {detail}; the line has {excerpt}")
            return ScenarioError((), problem, language=language, detail=error, excerpt=repr(excerpt))
    return ScenarioError((), N_("the file is not valid {language}: {detail}"), language=language, detail=error)


def _once_each(pairs: list[tuple[str, object]]) -> dict[str, object]:
    distinct(((), key) for key, _ in pairs)
    return dict(pairs)


def _known(place: Place, name: str | None, names: list[str], problem: str) -> None:
    if name is not None and name not in names:
        raise ScenarioError(place, problem, name=name[:60], nearest=nearest(name, names) or "-")


def _check_contracts(scenario: Scenario) -> None:
    codes = {contract.code for contract in scenario.listed()}
    for code in scenario.bots.contracts if scenario.bots else ():
        if code not in codes:
            _listed(scenario, ("bots", "contracts"), code)


def _listed(scenario: Scenario, place: Place, code: str | None) -> None:
    codes = [contract.code for contract in scenario.listed()]
    _known(place, code, codes, N_('no contract "{name}" is listed; the nearest is "{nearest}"'))


def _check_users(scenario: Scenario) -> None:
    distinct((("users", n), user.name) for n, user in enumerate(scenario.users))
    for n, user in enumerate(scenario.users):
        _not_reserved(("users", n, "name"), user.name)
        _not_reserved(("users", n, "member"), user.member)
        if not user.accounts:
            raise ScenarioError(("users", n, "accounts"), N_("it cannot be empty"))


def _not_reserved(place: Place, name: str) -> None:
    if name.startswith(RESERVED):
        raise ScenarioError(place, N_('a name cannot start with "{letter}"'), letter=RESERVED)


def _check_steps(scenario: Scenario) -> None:
    steps = list(enumerate(scenario.steps))
    distinct((("steps", n, "ref"), step.ref) for n, step in steps if isinstance(step, NewOrderStep))
    users = [user.name for user in scenario.users]
    no_user = N_('there is no user "{name}"; the nearest is "{nearest}"')
    midnight = clock = dt.datetime.combine(scenario.date, dt.time())
    for (n, step), at in zip(steps, scenario.step_moments(), strict=True):
        _known(("steps", n, "user"), step.user, users, no_user)
        if isinstance(step, UserStep):
            _known(("steps", n, "name"), step.name, users, no_user)
        if isinstance(step, AssignStep):
            _not_reserved(("steps", n, "member"), step.member)
        if n == MOST_STEPS:
            raise ScenarioError(("steps",), N_("there are more than {count}"), count=MOST_STEPS)
        if at < clock:
            problem = N_("the clock cannot go back from {clock} to {at}")
            raise ScenarioError(("steps", n, "at"), problem, clock=clock, at=at)
        if at - midnight > LONGEST_RUN:
            raise ScenarioError(("steps", n, "at"), N_("a scenario lasts at most {count} days"), count=LONGEST_RUN.days)
        if isinstance(step, EnterStep) and step.type == "limit" and step.price is None:
            raise ScenarioError(("steps", n), N_('the key "{key}" is missing'), key="price")
        if isinstance(step, HaltStep) and step.state is not None:
            one_of(("steps", n, "state"), step.state, [state.name for state in scenario.rules.states if state.halt])
        if isinstance(step, ShockStep):
            _check_shock(scenario, step, ("steps", n))
        clock = at


def _check_shock(scenario: Scenario, step: ShockStep, place: Place) -> None:
    _listed(scenario, (*place, "contract"), step.contract)
    within((*place, "percent"), step.percent, *SHOCKS)
    if step.user is not None:
        raise ScenarioError((*place, "user"), N_("a shock has no user"))
