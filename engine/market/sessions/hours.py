"""Halts, and changes to the day's hours."""

from collections.abc import Iterator

from engine.market import checks
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.reasons import Refusal
from engine.market.recording import emit
from engine.market.sessions.duties import end_interlude
from engine.market.sessions.timetable import drawn, halt_lifted
from engine.market.sessions.uncrossing import hold_due_auction
from engine.market.state.venue import Venue
from engine.reference.times import DAY, MINUTE, SECOND, clock_face, instant


def halt(venue: Venue, at: int, command: cmd.Halt) -> None:
    if command.contract is not None:
        checks.listed(venue, command.contract)
    halts = tuple(state.name for state in venue.edition.states if state.halt)
    if command.state is not None and command.state not in halts:
        raise Refusal("value_out_of_range", "not_a_halt", name=command.state, names=halts)
    emit(venue, ev.HaltChanged(at, command.contract, command.state or halts[0], beneath=command.contract is None))


def resume(venue: Venue, at: int, command: cmd.Resume) -> None:
    """Lift one halt: a contract's own, or else the market's.

    Resuming a market that is not halted as a whole lifts every contract's own halt, and ends the stop of an index-wide
    breaker early.
    """
    if venue.schedule.site_lost is not None:
        raise Refusal("not_allowed_in_state", "site_is_lost")
    market_halted = venue.schedule.halt is not None
    if command.contract is None:
        listings = [listing for listing in venue.listings.values() if listing.state.halt]
        if not listings and not market_halted:
            raise Refusal("not_allowed_in_state", "nothing_halted")
        lifted = ev.HaltChanged(at, None, None, beneath=market_halted)
    else:
        listings = [checks.listed(venue, command.contract)]
        if not listings[0].state.halt:
            raise Refusal("not_allowed_in_state", "not_halted", contract=command.contract)
        lifted = halt_lifted(venue, at, listings[0])
    _in_time_to_reopen(venue, at)
    stopped = [x for x in listings if x.interlude and x.interlude.state.halt and not x.halt]
    emit(venue, lifted)
    for listing in stopped:
        end_interlude(venue, at, listing)
    for listing in listings:
        hold_due_auction(venue, at, listing)


def reopening_deadline(venue: Venue) -> int | None:
    """The time after which a halted market stays shut for the rest of the running session."""
    running = [name for name, state in venue.schedule.states.items() if state.matching == "continuous"]
    end = next((due.stated for due in venue.schedule.agenda if due.timetable in running), None)
    return None if end is None else end - no_reopening_minutes(venue) * MINUTE


def no_reopening_minutes(venue: Venue) -> int:
    edition, evening = venue.edition, any(state.evening for state in venue.schedule.states.values())
    own = edition.no_evening_reopening_minutes if evening else None
    return edition.no_reopening_minutes if own is None else own


def move_state(venue: Venue, at: int, command: cmd.MoveState) -> None:
    coming = [due for due in venue.schedule.agenda if not due.contract]
    stated = None if command.stated is None else instant(venue.day, command.stated)
    named = (due for due in reversed(coming) if due.state == command.state and stated in (None, due.stated))
    chosen = {due.timetable: due for due in named}
    if not chosen:
        names = tuple(dict.fromkeys(due.state for due in coming))
        raise Refusal("not_allowed_in_state", "state_is_not_coming", name=command.state, names=names or "-")
    _in_time_to_reopen(venue, at)
    to = instant(venue.day, command.to)
    if to <= at:
        raise Refusal("value_out_of_range", "time_has_passed", time=clock_face(to), now=clock_face(at))
    _rearrange(venue, at, dict.fromkeys(chosen.values(), to))


def lengthen_sessions(venue: Venue, at: int, by: int) -> None:
    """Put off the end of every state that takes orders now."""
    running = (name for name, state in venue.schedule.states.items() if state.order_types)
    ends = (next(due for due in venue.schedule.agenda if due.timetable == name) for name in running)
    if moves := {due: due.stated + by for due in ends}:
        _rearrange(venue, at, moves)


def _rearrange(venue: Venue, at: int, moves: dict[ev.Appointment, int]) -> None:
    """Give at most one state of each timetable a new time."""
    agenda = [due for due in venue.schedule.agenda if due.contract]
    for name in dict.fromkeys(due.timetable for due in venue.schedule.agenda if not due.contract):
        agenda += _moved(venue, [due for due in venue.schedule.agenda if due.timetable == name], moves)
    emit(venue, ev.AgendaChanged(at, tuple(sorted(agenda, key=lambda due: due.at))))
    for state, to in dict.fromkeys((due.state, to) for due, to in moves.items()):
        emit(venue, ev.StateMoved(at, state, to))


def _in_time_to_reopen(venue: Venue, at: int) -> None:
    deadline = reopening_deadline(venue)
    if venue.schedule.halt is not None and deadline is not None and at >= deadline:
        minutes = no_reopening_minutes(venue)
        raise Refusal("not_allowed_in_state", "too_late_to_reopen", time=clock_face(deadline), minutes=minutes)


def _moved(venue: Venue, coming: list[ev.Appointment], moves: dict[ev.Appointment, int]) -> Iterator[ev.Appointment]:
    """A later state keeps its distance from the one before if it follows that one, or if it would be overtaken."""
    minutes = venue.edition.no_reopening_minutes
    before: ev.Appointment | None = None
    shift = 0
    for due in coming:
        earliest = 0 if before is None else before.stated + before.random_seconds * SECOND + 1
        in_session = before is not None and venue.edition.state_named[before.state].matching == "continuous"
        if (to := moves.get(due)) is not None:
            if before is not None and to < earliest:
                time = clock_face(earliest)
                raise Refusal("value_out_of_range", "before_earlier_state", state=before.state, time=time)
            shift = to - due.stated
        elif in_session and shift and due.stated - earliest < minutes * MINUTE:
            deadline = clock_face(due.stated - minutes * MINUTE)
            raise Refusal("value_out_of_range", "too_late_to_reopen", time=deadline, minutes=minutes)
        elif not venue.edition.state_named[due.state].follows and due.stated >= earliest:
            shift = 0
        if due.stated + shift + due.random_seconds * SECOND >= instant(venue.day) + DAY:
            raise Refusal("value_out_of_range", "past_midnight", state=due.state)
        before = drawn(venue, due, due.stated + shift) if shift else due
        yield before
