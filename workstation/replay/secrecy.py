"""What a student may take from someone else's room into a fork, where they run the clock and so can look ahead.

They get what their seat has already seen happen. Whatever would foretell a run that a class is still playing is left
out or drawn afresh, and where that cannot be done the fork is refused.
"""

import secrets
from collections.abc import Iterable, Iterator
from random import Random
from typing import Any

from django.db.models import Max, Q
from msgspec.structs import replace

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.times import SECOND
from engine.simulation.journal_entry import JournalEntry
from engine.simulation.scenario import Scenario
from engine.simulation.steps import EnterStep
from workstation.journal.models import Run
from workstation.replay.recording import recording_of
from workstation.rooms.models import Room, Seat
from workstation.rooms.state import RoomState


def live_twins(run: Run, seat: Seat) -> list[Run]:
    """The student's live class runs that may share secrets with this one: itself, its rerun, and a trainer's forks."""
    rooms = Room.objects.filter(kind__in=("class", "demo"), seats__person=seat.person_id)
    latest = rooms.annotate(latest=Max("runs")).values("latest")
    return list(Run.objects.filter(Q(room=run.room_id) | Q(seed=run.seed), pk__in=latest))


def shows_hidden_book(run: Run, scenario: Scenario, then: Venue, ending: Venue, twins: Iterable[Run]) -> bool:
    """Whether the opening of a fork's day would show orders that a class still has to guess at."""
    if _opened(ending, then):
        return False  # the student has seen that book in the auction's working
    scripted = any(isinstance(step, EnterStep) for step in scenario.steps)
    for twin in twins:
        repeats = twin.scenario == run.scenario and (scripted or (scenario.bots and twin.seed == run.seed))
        if repeats or twin == run or twin.room_id != run.room_id:
            recording = recording_of(twin)
            if not _opened(recording.rebuilt(recording.catch_up()).venue, then):
                return True
    return False


def known_part(scenario: Scenario, ending: RoomState) -> Scenario:
    """Without the seed, and without the news, shocks and orders that the run never came to."""
    return replace(scenario, seed=None, steps=scenario.steps[: ending.simulation.steps_played])


def for_student(entries: Iterable[JournalEntry], user: str) -> Iterator[JournalEntry]:
    """Without what other people typed, which may name them or their clients."""

    def plain(order: Order) -> Order:
        return replace(order, reference="") if order.reference and order.user != user else order

    def plain_trade(trade: ev.Traded) -> ev.Traded:
        return replace(trade, buy=plain(trade.buy), sell=plain(trade.sell))

    for entry in entries:
        events: list[Any] = []
        for event in entry.events:
            if isinstance(event, ev.OrderEvent | ev.Decided):
                events.append(replace(event, order=plain(event.order)))
            elif isinstance(event, ev.Traded):
                events.append(plain_trade(event))
            elif isinstance(event, ev.TradeCancelled | ev.TradePriced):
                events.append(replace(event, trade=plain_trade(event.trade)))
            elif isinstance(event, ev.Applied):
                events.append(replace(event, order=plain(event.order), trades=tuple(map(plain_trade, event.trades))))
            elif not isinstance(event, ev.Refused) or event.user == user:
                events.append(event)
        command = entry.command if entry.command.user in (user, None) else cmd.Advance(entry.command.at, None)
        yield replace(entry, command=command, events=events)


def without_hidden_orders(then: RoomState, ending: Venue, user: str) -> JournalEntry:
    """Other people's orders that no depth or auction has shown. A fork could find them by trading."""
    venue = then.venue

    def is_hidden(order: Order) -> bool:
        listing, held = venue.listings[order.contract], ending.listings[order.contract].today.auction
        shown_since = listing.auction_due and (ending.day > venue.day or (held and held.at >= then.clock))
        dark = order.contract in collecting or listing.contract.book in ("vwap", "offering")
        concealed = order.status == "untriggered" or order.peak or order.type == "midpoint"
        return bool(concealed or (dark and order.status == "open" and not shown_since))

    collecting = {code for code, listing in venue.listings.busy.items() if listing.auction_due not in (None, "opening")}
    hidden = [order for order in venue.orders.values() if order.user != user and is_hidden(order)]
    return JournalEntry(
        cmd.Advance(then.clock, None), [ev.Cancelled(then.clock, order.ended("cancelled")) for order in hidden]
    )


def with_new_secret_end(entry: JournalEntry, known_until: int) -> JournalEntry:
    """An end of collection that the run never came to is drawn again, from the times that were still possible."""
    dice = Random(secrets.randbits(62))
    drawn: dict[int, int] = {}  # all contracts share the moment

    def redrawn(due: ev.Appointment) -> ev.Appointment:
        latest = due.stated + due.random_seconds * SECOND
        if due.at <= known_until or not due.random_seconds:
            return due
        return replace(due, at=drawn.setdefault(due.stated, dice.randrange(max(due.stated, known_until) + 1, latest)))

    events = [
        replace(e, agenda=tuple(map(redrawn, e.agenda))) if isinstance(e, ev.DayBegan | ev.AgendaChanged) else e
        for e in entry.events
    ]
    return replace(entry, events=events)


def _opened(venue: Venue, on_the_day_of: Venue) -> bool:
    if venue.day != on_the_day_of.day:
        return venue.day > on_the_day_of.day
    return all(
        listing.today.auction or listing.expired or listing.contract.legs or listing.contract.flexible
        for listing in venue.listings.values()
        if venue.edition.opening_match(listing.contract.timetable)
    )
