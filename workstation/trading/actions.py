"""The one way in for a screen's requests, whether they come over the socket or as a POST."""

import logging
import time
from functools import partial

import msgspec
from django.db import DatabaseError

from engine.market import commands as cmd
from engine.market.reasons import Refusal
from engine.reference.times import DAY, clock_face, instant, moment
from engine.simulation import bundled
from engine.simulation.journal_entry import JournalEntry
from engine.simulation.reading import LONGEST_RUN
from workstation.i18n.events import Message, warning
from workstation.i18n.language import Language
from workstation.rooms import setup, threads
from workstation.rooms.access import Operator
from workstation.rooms.live import LiveRoom, RoomUnavailable
from workstation.rooms.state import RoomState
from workstation.tables import typed
from workstation.trading import answers, cautions, seating
from workstation.trading import requests as rq
from workstation.trading.answers import Answer
from workstation.trading.orders import OrderReader, Part
from workstation.trading.previews import preview
from workstation.trading.ribbon import next_stated_change
from workstation.trading.tool import read_form, require_offered

log = logging.getLogger(__name__)

LONGEST_MESSAGE = 500
LONGEST_JUMP = 100  # days


class _Named(msgspec.Struct):
    id: str = ""


async def perform(_: Language, room: LiveRoom, who: Operator, request: rq.Action) -> Answer:
    try:
        _require_right(who, request)
        if isinstance(request, rq.Preview):
            return await room.read(lambda state: preview(_reader(_, state, who, request), request))
        if isinstance(request, rq.Submit) and request.preview:
            return await _preview_form(_, room, who, request)
        asks = request.ask_first and isinstance(request, rq.Submit | rq.Assign)
        if asks and (question := await room.read(partial(_question, _, who, request))):
            return Answer(request.id, ok=False, question=question)
        if isinstance(request, rq.Submit) and read_form(request)[0].stored:
            return await _store(_, room, who, request)
        if isinstance(request, rq.Again | rq.Assign):
            await (
                _again(room, request) if isinstance(request, rq.Again) else threads.query(seating.assign, who, request)
            )
            await room.refresh()
            return Answer(request.id, ok=True)
        return await room.change(partial(_apply, _, room, who, request))
    except Refusal as cause:
        return answers.refused(_, request.id, cause)
    except RoomUnavailable as cause:
        return answers.refused(_, request.id, Refusal("not_allowed_in_state", cause.args[0]))
    except DatabaseError as error:
        log.error("room %s could not save a request: %s", room.room, error)
        return answers.refused(_, request.id, Refusal("not_allowed_in_state", "not_saved"))


def unreadable(_: Language, text: str | bytes, error: Exception) -> Answer:
    """The answer carries the request's id if that much can be read, so that the sender stops waiting."""
    try:
        id = msgspec.json.decode(text, type=_Named).id[:64]
    except (msgspec.DecodeError, UnicodeError, RecursionError):
        id = ""
    return answers.refused(_, id, Refusal("value_out_of_range", "unreadable_request", detail=str(error)[:200]))


def require_allowance(room: LiveRoom, state: RoomState, user: str | None) -> None:
    allowance = state.venue.edition.actions_per_second
    if user and not room.may_act(user, allowance):
        raise Refusal("not_allowed_in_state", "too_fast", largest=allowance)


def _require_right(who: Operator, request: rq.Action) -> None:
    """Rights over orders are the engine's. These are the rights over the room."""
    needs_clock = isinstance(request, rq.Clock | rq.Skip | rq.GoTo | rq.Again)
    needs_trainer = isinstance(request, rq.Reveal | rq.Announce | rq.Assign)
    if (needs_clock and not who.runs_clock) or (needs_trainer and who.user is not None):
        raise Refusal("not_authorised", "trainer_only")
    if who.closes is not None and time.time() >= who.closes:
        raise Refusal("not_allowed_in_state", "time_is_up")


def _apply(_: Language, room: LiveRoom, who: Operator, request: rq.Action, state: RoomState) -> Answer:
    _ = _.of(state.venue.edition.market)
    try:
        if request.run not in (None, state.run):
            raise Refusal("not_allowed_in_state", "earlier_run")
        if isinstance(request, rq.OrderRequest | rq.Submit):
            return _orders(_, room, who, request, state)
        control(request, state)
    except Refusal as cause:
        return answers.refused(_, request.id, cause)
    return Answer(request.id, ok=True)


def _orders(
    _: Language, room: LiveRoom, who: Operator, request: rq.OrderRequest | rq.Submit, state: RoomState
) -> Answer:
    """A list counts as one action, and a request that was answered before counts as none and does nothing."""
    reader = _reader(_, state, who, request)
    if isinstance(request, rq.Submit):
        form, fields = read_form(request)
        parts, done = [Part(partial(form.read, reader, **fields))], _(form.done)
    else:
        parts = reader.parts(request)
        done = _("The bots will quote it in a moment.") if isinstance(request, rq.RequestQuote) else ""
    names = [f"{request.id}/{n}" if request.id else None for n in range(len(parts))]
    answered = state.blotter.activity[who.user].answers
    earlier = [answered.get(name) if name else None for name in names]
    repeated = any(earlier)
    cautious = (
        request.ask_first and not repeated and not state.simulation.scenario.tasks
    )  # a task may ask for just that
    if cautious and isinstance(request, rq.Enter | rq.Amend) and (question := cautions.question(reader, request)):
        return Answer(request.id, ok=False, question=question)
    if not repeated:
        require_allowance(room, state, who.user)

    outcomes: list[tuple[Part, JournalEntry | Refusal]] = []
    for part, name, entry in zip(parts, names, earlier, strict=True):
        try:
            if entry is None:
                command = part.read()  # a line that could not be read is not in the journal, and is refused anew
                entry = None if repeated else state.submit(command, name)
        except Refusal as cause:
            outcomes.append((part, cause))
        if entry is not None:
            outcomes.append((part, entry))
    return answers.to_orders(_, request.id, state.venue, who.user, outcomes, done)


def _question(_: Language, who: Operator, request: rq.Action, state: RoomState) -> str | None:
    _ = _.of(state.venue.edition.market)
    if isinstance(request, rq.Assign):
        return seating.question(_, state, request)
    assert isinstance(request, rq.Submit)
    (form, fields), reader = read_form(request), _reader(_, state, who, request)
    return form.question(reader, form.read(reader, **fields)) if form.question else None


async def _store(_: Language, room: LiveRoom, who: Operator, request: rq.Submit) -> Answer:
    form, fields = read_form(request)
    store = await room.read(lambda state: form.read(_reader(_, state, who, request), **fields))
    await threads.query(store, who)
    await room.refresh()
    return answers.worded(_, request.id, [Message(_(form.done))])


async def _preview_form(_: Language, room: LiveRoom, who: Operator, request: rq.Submit) -> Answer:
    form, fields = read_form(request)

    def messages(state: RoomState) -> list[Message]:
        reader = _reader(_, state, who, request)
        try:
            return form.preview(reader, **fields) if form.preview else []
        except Refusal as cause:
            return [] if _.terse else [warning(reader.language, cause.reason)]

    return answers.worded(_, request.id, await room.read(messages))


def control(request: rq.Action, state: RoomState) -> None:
    if isinstance(request, rq.Skip | rq.GoTo) and state.clock - state.start > LONGEST_RUN.days * DAY:
        raise Refusal("value_out_of_range", "run_too_long", count=LONGEST_RUN.days)
    match request:
        case rq.Clock(running=running, speed=speed):
            running = state.pace.running if running is None else running
            state.pace = state.pace._replace(running=running, speed=speed or state.pace.speed)
            state.bound_for = None
        case rq.Skip(until=until) if until in (None, next_stated_change(state.venue)):
            state.skip_state()
        case rq.GoTo():
            to = instant(typed.read_date(request.day) or moment(state.clock).date(), typed.read_time(request.time))
            if not state.clock <= to <= state.clock + LONGEST_JUMP * DAY:
                now = moment(state.clock)
                raise Refusal(
                    "value_out_of_range",
                    "too_far_ahead",
                    count=LONGEST_JUMP,
                    today=now.date(),
                    now=clock_face(state.clock),
                )
            state.bound_for = to
        case rq.Reveal(shown=shown) if shown != state.venue.settings.depth_revealed:
            state.submit(cmd.RevealDepth(state.clock, None, shown))
        case rq.Announce(text=text):
            if not 0 < len(text.strip()) <= LONGEST_MESSAGE:
                raise Refusal("value_out_of_range", "message_length", largest=LONGEST_MESSAGE)
            if request.id not in state.blotter.activity[None].answers:
                state.submit(_announcement(request, state), request.id or None)


def _announcement(request: rq.Announce, state: RoomState) -> cmd.Command:
    members, text = state.venue.members, request.text.strip()
    if request.user is None and request.member is None:
        return cmd.Announce(state.clock, None, text)
    if request.user not in members.users if request.user else request.member not in members.firms():
        raise Refusal("not_authorised", "unknown_seat")
    return cmd.Tell(state.clock, None, text, request.user, None if request.user else request.member)


async def _again(room: LiveRoom, request: rq.Again) -> None:
    if request.scenario and request.scenario not in bundled.names():
        raise Refusal("value_out_of_range", "unknown_scenario", name=request.scenario)
    source = bundled.source(request.scenario) if request.scenario else None
    after = await room.read(lambda state: state.run) if request.run is None else request.run
    await threads.query(partial(setup.run_again, room.room, after, source, in_collection=request.in_collection))


def _reader(_: Language, state: RoomState, who: Operator, request: rq.Action) -> OrderReader:
    """A form gets no reader unless its tool is offered to the sender."""
    if isinstance(request, rq.Submit):
        require_offered(request, state.venue, who.user)
    return OrderReader(_, state.venue, state.clock, who.user)
