"""A lesson's live screen: the workstation, with the coach's panel and the requests that it sends."""

import logging
from contextlib import suppress
from functools import partial
from typing import Any

import msgspec
from django.db import DatabaseError
from django.http import Http404, HttpRequest
from msgspec import Raw
from msgspec.structs import replace

from engine.market import events as ev
from engine.market.commands import User
from engine.market.reasons import Refusal
from engine.reference.times import SECOND
from engine.simulation.scenario import Task
from workstation.accounts import identity
from workstation.i18n.events import Message
from workstation.i18n.language import N_, Language
from workstation.i18n.tasks import checklist
from workstation.learning import studies
from workstation.learning.lessons import paragraphs, words_of
from workstation.learning.models import Study
from workstation.learning.studies import Notes
from workstation.learning.verdict import Verdict, clock_is_free, is_right, judge
from workstation.rooms import access, threads
from workstation.rooms.access import Operator
from workstation.rooms.live import LiveRoom, RoomUnavailable
from workstation.rooms.state import RoomState
from workstation.tables.typed import answer_readings
from workstation.trading import answers
from workstation.trading import requests as rq
from workstation.trading.answers import Answer
from workstation.trading.scene import Scene
from workstation.trading.screen import Screen
from workstation.trading.socket import SeatSocket
from workstation.web.templates import macro

log = logging.getLogger(__name__)


class Hint(rq.Request, frozen=True, kw_only=True):
    """Show this many hints. Like Reply and Next, it names its task, and is ignored once that task is done."""

    task: rq.Id
    count: rq.Id


class Reply(rq.Request, frozen=True, kw_only=True):
    """A number as it was typed, or the number of a choice."""

    task: rq.Id
    text: rq.Text


class Next(rq.Request, frozen=True, kw_only=True):
    task: rq.Id


class Back(rq.Request, frozen=True, kw_only=True):
    """Put the market back to the start of the task in hand, or of the whole lesson."""

    whole: bool = False


class Declined(Exception):
    """The argument tells the student why, and is marked for translation."""


def admit_to_lesson(request: HttpRequest, room: int) -> Operator:
    seat = access.own_seat(request, room, kinds=("lesson",))
    study = Study.objects.filter(room=room).first()
    if study is None or study.lesson not in study.course:
        raise Http404
    return Operator(room, identity.person_identity(seat.person_id), seat.user, runs_clock=True)


def place_saver(room: int, state: RoomState) -> partial[None]:
    """Reads which task the room is at, and returns a function that saves that, to be called off the room's loop."""
    simulation = state.simulation
    return partial(studies.save_place, room, simulation.marker.number or 0, len(simulation.scenario.tasks))


class CoachScreen(Screen):
    def __init__(self, _: Language, user: str | None, study: Study) -> None:
        super().__init__(_, user)
        self.course = study.course
        self.lesson = study.course[study.lesson]
        self.notes = studies.notes_of(study)
        self.tasks_done: int | None = None  # as last drawn, with the task in hand as soon as it is done

    def verdict(self, state: RoomState) -> Verdict:
        marker = state.simulation.marker
        answered = marker.task is not None and is_right(marker.task, self.notes.for_task(marker.number).answer)
        return judge(self._, state.simulation, answered=answered)

    def own_panels(self, state: RoomState, scene: Scene, viewer: User | None, code: str) -> dict[str, Raw]:
        marker = state.simulation.marker
        stamp = (
            marker.number,
            len(marker.actions),
            state.clock // SECOND,
            state.venue.listings[code].state,
            self.notes,
        )
        coach = self.own_panel("coach", stamp, lambda: self._coach(state))
        return super().own_panels(state, scene, viewer, code) | {"coach": coach}

    def _coach(self, state: RoomState) -> str:
        """The answer, the hints still to come and the closing words stay on the server until they are due."""
        _, simulation = self._, state.simulation
        marker, count = simulation.marker, len(simulation.scenario.tasks)
        verdict = self.verdict(state)
        self.tasks_done = min((marker.number or 0) + (verdict.state == "done"), count)
        if marker.task is None:
            following = next((one for one in self.course.values() if one.number > self.lesson.number), None)
            return str(macro(_, "learning/coach.html", "finished")(self.lesson, count, following))
        notes, words = self.notes.for_task(marker.number), words_of(_, marker.task)
        acted = any(isinstance(event, ev.OrderEvent) for entry in marker.actions for event in entry.events)
        return str(
            macro(_, "learning/coach.html", "task")(
                count=count,
                words=words,
                paragraphs=paragraphs,
                notes=notes,
                verdict=verdict,
                asks=marker.task.answer is not None,
                right=is_right(marker.task, notes.answer),
                clock=clock_is_free(simulation),
                goals=checklist(_, simulation) if acted else [],  # before that, it would give a puzzle away
            )
        )


class CoachSocket(SeatSocket):
    admit = staticmethod(admit_to_lesson)
    decoder = msgspec.json.Decoder(rq.Message | Hint | Reply | Next | Back)

    screen: CoachScreen
    _saved: int | None = None  # how many tasks the study was last told are done

    async def new_screen(self) -> Screen:
        study = await threads.query(lambda: Study.objects.get(room=self.who.room))
        return CoachScreen(self._, self.who.user, study)

    async def show(self, state: RoomState, frame: int) -> None:
        """The room's own task calls this, so it may stop the clock."""
        if state.pace.running and not clock_is_free(state.simulation):
            state.pace = state.pace._replace(running=False)
        await super().show(state, frame)
        if (done := self.screen.tasks_done) is not None and done != self._saved:
            with suppress(DatabaseError):  # the next frame tries again
                await threads.query(studies.save_place, state.room, done, len(state.simulation.scenario.tasks))
                self._saved = done

    async def answer(self, room: LiveRoom, request: Any) -> Answer:
        try:
            if isinstance(request, Hint | Reply | Next | Back):
                await self._coach(room, request)
                return Answer(request.id, ok=True)
            if isinstance(request, rq.Again):
                raise Declined(N_("Use the coach’s own buttons to start again."))
            if isinstance(request, rq.GoTo):
                raise Declined(N_("In a lesson the coach moves the clock."))
            if isinstance(request, rq.Clock | rq.Skip) and not await room.read(lambda s: clock_is_free(s.simulation)):
                raise Declined(N_("The clock waits while you do this task."))
        except Declined as why:
            return answers.worded(self._, request.id, [Message(self._(why.args[0]), "refusal")], ok=False)
        except (RoomUnavailable, DatabaseError) as error:
            log.error("lesson room %s could not take a request: %r", room.room, error)
            return answers.refused(self._, request.id, Refusal("not_allowed_in_state", "not_saved"))
        return await super().answer(room, request)

    async def _coach(self, room: LiveRoom, request: Hint | Reply | Next | Back) -> None:
        run, number, task = await room.read(lambda s: (s.run, s.simulation.marker.number, s.simulation.marker.task))
        if request.run not in (None, run):
            return
        if isinstance(request, Back):
            if request.whole:
                await threads.query(studies.start_again, room.room, run, self.screen.lesson)
                self._share(room, Notes())
            else:
                await threads.query(studies.rewind_task, room.room, run)
            await room.refresh()
        elif isinstance(request, Next):
            done, store = await room.change(partial(self._move_on, request.task))
            await threads.query(store)
            if not done:
                raise Declined(N_("This task is not done yet."))
        elif task is not None and request.task == number:
            notes = _updated_notes(task, self.screen.notes.for_task(number), request)
            await threads.query(studies.save_notes, room.room, notes)
            self._share(room, notes)

    def _move_on(self, task: int, state: RoomState) -> tuple[bool, partial[None]]:
        """Begins the next task if this one is done. Returns whether the student is past it, and a `place_saver`."""
        marker = state.simulation.marker
        if marker.task is not None and marker.number == task and self.screen.verdict(state).state == "done":
            state.pace = state.pace._replace(running=False)
            state.begin_task(task + 1)
        return task < (marker.number or 0), place_saver(self.who.room, state)

    def _share(self, room: LiveRoom, notes: Notes) -> None:
        """Give the notes to every window in which the student has the lesson open."""
        for watcher in room.watchers:
            if isinstance(watcher, CoachSocket):
                watcher.screen.notes = notes


def _updated_notes(task: Task, notes: Notes, request: Hint | Reply) -> Notes:
    if isinstance(request, Hint):
        return replace(notes, hints=max(notes.hints, min(request.count, len(task.hints))))
    if task.answer is None or is_right(task, notes.answer):
        return notes
    if not answer_readings(request.text):
        raise Declined(N_("Choose one of the answers first.") if task.choices else N_("Type the answer as a number."))
    return replace(notes, answer=request.text.strip(), tries=notes.tries + 1)
