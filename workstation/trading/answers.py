"""The answer to a request: whether it was done, the figures that a program needs, and the words for a person."""

from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from engine.market import events as ev
from engine.market import visibility
from engine.market.reasons import Refusal
from engine.market.state.venue import Venue
from engine.simulation.journal_entry import JournalEntry
from workstation.i18n.events import Message, Narrator, refusal
from workstation.i18n.language import N_, Language
from workstation.trading.orders import Part
from workstation.web.templates import macro

MOST_MESSAGES = 4
_KEPT_OUT = {
    "paused": N_("Paused, and so not in the book: {count}."),
    "cancelled": N_("Cancelled by a rule, in whole or in part: {count}."),
}


class Answer(Struct, omit_defaults=True):
    answer: str  # the request's id
    ok: bool
    html: str = ""
    rule: str | None = None  # the one that refused it
    order: int | None = None
    price: str | None = None  # the stepped price of a preview
    left: str | None = None  # the pasted lines that were not taken
    question: str | None = None  # to confirm before the request is sent again


def worded(_: Language, id: str, messages: Sequence[Message], *, ok: bool = True) -> Answer:
    return Answer(id, ok, str(macro(_, "trading/rows.html", "answer")(messages)))


def refused(_: Language, id: str, cause: Refusal) -> Answer:
    return replace(worded(_, id, [refusal(_, cause.reason)], ok=False), rule=cause.reason.rule)


def to_orders(
    _: Language,
    id: str,
    venue: Venue,
    user: str | None,
    outcomes: Sequence[tuple[Part, JournalEntry | Refusal]],
    otherwise: str = "",
) -> Answer:
    """`otherwise` is said of a command that was carried out and touched no order."""
    done: list[Message] = []
    failed: list[Message] = []
    left, rule, order = [], None, None
    for part, outcome in outcomes:
        events = [] if isinstance(outcome, Refusal) else outcome.events
        done += _own_messages(_, venue, user, events)
        order = order or next((e.order.id for e in events if isinstance(e, ev.OrderEvent) and e.by == user), None)
        cause = outcome if isinstance(outcome, Refusal) else next((e for e in events if type(e) is ev.Refused), None)
        if cause is not None:
            message = refusal(_, cause.reason)
            if part.line:
                text = _("Line “{text}”. {refusal}", text=part.text.strip()[:60], refusal=message.text)
                message = message._replace(text=text)
            if message not in failed:
                failed.append(message)
            rule = rule or cause.reason.rule
            left.append(part.text)
    if len(outcomes) > 1:
        done = [Message(_("Accepted: {count} of {total}.", count=len(outcomes) - len(left), total=len(outcomes)))]
        done += _kept_out(_, venue, user, [outcome for _part, outcome in outcomes if not isinstance(outcome, Refusal)])
    elif len(done) > MOST_MESSAGES:
        more = Message(_("… and {count} more, in Messages.", count=len(done) - MOST_MESSAGES + 1))
        done = [*done[: MOST_MESSAGES - 2], more, done[-1]]
    elif otherwise and not done and not failed:
        done = [Message(otherwise)]
    not_taken = "\n".join(left) if outcomes[0][0].line else None
    return replace(worded(_, id, done + failed, ok=not failed), rule=rule, order=order, left=not_taken)


def _kept_out(_: Language, venue: Venue, user: str | None, entries: list[JournalEntry]) -> list[Message]:
    """Of several orders that were accepted, those that a rule has paused or cancelled, each with its reason."""
    latest = {e.order.id: e for entry in entries for e in entry.events if isinstance(e, ev.OrderEvent)}
    found = []
    for status, text in _KEPT_OUT.items():
        events: list[ev.AnyEvent] = [e for e in latest.values() if e.order.status == status and e.reason]
        if told := [message._replace(tone="warning") for message in _own_messages(_, venue, user, events)]:
            found += [Message(_(text, count=len(told)), "warning"), *told[: MOST_MESSAGES // 2]]
    return found


def _own_messages(_: Language, venue: Venue, user: str | None, events: list[ev.AnyEvent]) -> Iterator[Message]:
    """A command can touch other people's orders too, and the sender is not told of those."""
    narrator, viewer = Narrator(_, venue), venue.members.users.get(user or "")
    if user is not None and viewer is None:
        return
    for event in events:
        if isinstance(event, ev.Traded):
            for side, order in event.parties():
                if visibility.sees_order(venue, viewer, order):
                    yield narrator.fill(event, side)
        elif isinstance(event, ev.OrderEvent) and visibility.sees_order(venue, viewer, event.order):
            yield narrator.order_message(event)
