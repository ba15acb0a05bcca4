"""The main index as it is published, and the breaker that its fall trips in the whole market."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.reasons import Refusal, because
from engine.market.recording import emit
from engine.market.state.index import is_member, listed_change
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference import calendar
from engine.reference.contracts import spot_of
from engine.reference.editions import Index, IndexBreaker
from engine.reference.prices import SCALE, kurus
from engine.reference.times import MINUTE

MOVES = (-90, 100)  # the least and the greatest percentage


class Reading(NamedTuple):
    name: str
    level: Decimal
    change: Decimal  # percent since the close
    live: bool  # false while the timetable holds it at its last published level


def reading(venue: Venue, at: int) -> Reading | None:
    if (index := venue.edition.index) is None:
        return None
    shown = _published_until(venue, index, at)
    change = venue.index.change(index, venue.listings.busy.values(), shown)
    return Reading(index.name, kurus(Decimal(venue.index.level(index, change)) / SCALE), _percent(change), shown == at)


def move(venue: Venue, at: int, command: cmd.MoveIndex) -> None:
    if (index := venue.edition.index) is None:
        raise Refusal("not_allowed_in_state", "no_index")
    if not MOVES[0] <= command.percent <= MOVES[1]:
        raise Refusal("value_out_of_range", "index_range", least=MOVES[0], largest=MOVES[1])
    moved, outside = int(command.percent * SCALE / 100), venue.index.outside_at(at)
    if command.shock:
        unlisted = SCALE * max(index.members - sum(map(is_member, venue.listings.values())), 0) // index.members
        outside += (unlisted + outside) * moved // SCALE
    else:
        outside = moved - listed_change(index, venue.listings.busy.values(), at)
    emit(venue, ev.IndexMoved(at, outside))


def watch(venue: Venue, at: int, events: Sequence[ev.AnyEvent]) -> None:
    """Trip the breaker if these events find the index down far enough while some contract trades continuously."""
    index = venue.edition.index
    if index is None or index.breaker is None or venue.index.tripped or not any(_bears(venue, one) for one in events):
        return
    change = venue.index.change(index, venue.listings.busy.values(), at)
    if change * 100 > -index.breaker.percent * SCALE or venue.schedule.halt:
        return
    stopped = [x for x in venue.listings.values() if _stops(index.breaker, x)]
    if any(x.scheduled.matching == "continuous" and x.scheduled.price == "any" for x in stopped):
        late = at >= index.breaker.late_from.on(venue.day)
        reason = because("index_breaker_late" if late else "index_breaker", name=index.name, percent=-_percent(change))
        emit(venue, ev.IndexBreakerTripped(at, reason))
        for listing in stopped:
            _stop(venue, at, index.breaker, listing, late=late)


def _bears(venue: Venue, event: ev.AnyEvent) -> bool:
    if isinstance(event, ev.Traded):
        return is_member(venue.listings[event.contract])
    return isinstance(event, ev.IndexMoved | ev.StateChanged | ev.HaltChanged)


def _stops(rules: IndexBreaker, listing: Listing) -> bool:
    trading = listing.scheduled.order_types and not (listing.expired or listing.evening)
    return bool(trading) and listing.contract.kind in rules.kinds


def _stop(venue: Venue, at: int, rules: IndexBreaker, listing: Listing, *, late: bool) -> None:
    contract = listing.contract
    share = contract.security and spot_of(venue.edition, contract).breaker
    first, *then = rules.shares if share else (rules.others,)
    until: int | None = at + first.minutes * MINUTE
    if listing.scheduled.matching == "collect":  # it has an auction to come on its own timetable
        first, then = rules.others, []
        until = at + first.minutes * MINUTE
    if late:
        until, then = rules.late_until.on(venue.day) if rules.late_until else None, []
    if until is None or until > at:
        emit(venue, ev.InterludeChanged(at, contract.code, first.state, until, None, tuple(then), together=True))


def _published_until(venue: Venue, index: Index, at: int) -> int:
    """`at` itself while the index is published, and otherwise the last moment at which it was, or 0."""
    until, live = 0, not index.timetable
    for slot in venue.edition.timetables.get(index.timetable, ()):
        if slot.held_on(half_day=calendar.is_half_day(venue.day)) and (start := slot.start(venue.day)) <= at:
            until = start - 1 if live else until
            live = venue.edition.state_named[slot.state].index
    return at if live else until


def _percent(change: int) -> Decimal:
    return kurus(Decimal(100 * change) / SCALE)
