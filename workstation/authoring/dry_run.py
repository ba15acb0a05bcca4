"""The check before saving: play the scenario, and say how it opens and what the exchange would not take."""

import datetime as dt
from time import monotonic
from typing import NamedTuple

from msgspec.structs import replace

from engine.market import events as ev
from engine.reference import calendar
from engine.reference.times import clock_face, instant
from engine.simulation.report import Playthrough
from engine.simulation.scenario import Scenario
from engine.simulation.steps import EnterStep, Step
from workstation.authoring.stored import MOST_ROWS
from workstation.i18n.events import Narrator
from workstation.i18n.language import Language
from workstation.i18n.reasons import explain
from workstation.i18n.story import mismatch_text
from workstation.i18n.terms import term

LONGEST_PLAY = dt.timedelta(days=10)
TIME_LIMIT = 10  # seconds
MOST_WARNINGS = 20


class DryRun(NamedTuple):
    openings: list[str]
    warnings: list[str]  # with any of these, the trainer must confirm the save
    notes: list[str]


def dry_run(_: Language, scenario: Scenario) -> DryRun:
    notes, warnings = [], []
    day = scenario.date
    if not calendar.is_business_day(day):
        day = calendar.next_business_day(day)
        warnings.append(_("The exchange is closed on {date}. Nothing opens until {day}.", date=scenario.date, day=day))

    moments, opened = scenario.step_moments(), _after_the_auction(scenario, day)
    steps = [step for at, step in zip(moments, scenario.steps, strict=True) if at - opened <= LONGEST_PLAY]
    if not steps or moments[len(steps) - 1] < opened:
        steps.append(Step(at=opened))
    deadline = monotonic() + TIME_LIMIT
    played = Playthrough(replace(scenario, steps=tuple(steps), tasks=()), lambda: monotonic() < deadline)
    if played.simulation.clock < instant((last := max([opened, *moments])).date(), last.time()):
        notes.append(_("The scenario is long, so only its first {count} steps were played.", count=len(played.results)))
    if scenario.bots and scenario.seed is None:
        notes.append(_("The bots trade differently in every room, so this is one possible morning."))

    narrator = Narrator(_, played.simulation.venue)
    few = len(played.simulation.venue.listings) <= MOST_ROWS["contracts"]
    openings: dict[str, str] = {}
    for entry in played.entries:
        for event in entry.events:
            if isinstance(event, ev.AuctionHeld) and (few or event.working.rows) and (line := narrator.message(event)):
                openings.setdefault(event.contract, line.text)
            elif entry.step is not None and isinstance(event, ev.Refused):
                what, why, _source = explain(_, event.reason)
                warnings.append(_warning(_, played, entry.step, event.at, _("Refused: {reason}", reason=what), why))
            elif entry.step is not None and isinstance(event, ev.Paused) and event.reason:
                notes.append(_warning(_, played, entry.step, event.at, *explain(_, event.reason)[:2]))
    warnings += [mismatch_text(_, mismatch) for mismatch in played.mismatches]
    return DryRun(list(openings.values()), _shortened(_, warnings), _shortened(_, notes))


def _after_the_auction(scenario: Scenario, day: dt.date) -> dt.datetime:
    matches = filter(None, map(scenario.rules.opening_match, scenario.rules.timetables))
    return dt.datetime.combine(day, max(matches)) + dt.timedelta(minutes=1)


def _warning(_: Language, played: Playthrough, n: int, at: int, what: str, why: str) -> str:
    step = played.scenario.steps[n]
    name = _("step {number}", number=str(n + 1))
    if isinstance(step, EnterStep):
        price = term(_, "type", step.type) if step.price is None else _.number(step.price)
        code = step.contract or played.scenario.first_code
        name = f"{term(_, 'side', step.side)} {_.number(step.quantity)} {code} @ {price}"
    return f"{clock_face(at)} · {name} · {what} {why}"


def _shortened(_: Language, lines: list[str]) -> list[str]:
    left = len(lines) - MOST_WARNINGS
    return [*lines[:MOST_WARNINGS], _("And {count} more.", count=left)] if left > 0 else lines
