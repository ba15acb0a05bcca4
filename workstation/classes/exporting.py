"""Everything that is stored about one person, as plain data.

It is found by following the relations along which erasing the person would delete, so a new model needs nothing here.
"""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

import msgspec
from django.db.models import CASCADE, Model
from django.utils import timezone

from engine.market import events as ev
from engine.reference.prices import SCALE
from engine.reference.times import moment
from engine.simulation.journal_entry import JournalEntry
from workstation.accounts.models import Class, Person
from workstation.journal import store
from workstation.journal.models import Run
from workstation.rooms.models import Room, Seat

# By label, as this folder may not import the exams' models.
_ATTEMPT, _ITEM = "exams.Attempt", "exams.Item"
_WHILE_SITTING = {
    _ATTEMPT: {"id", "exam", "person", "number", "started", "deadline"},
    _ITEM: {"id", "attempt", "number", "answers", "answered"},
}
_UNTIL_RELEASED = {"paper", "scenario", "evidence", "slot"}

Record = dict[str, Any]


def everything_of(person: Person) -> Record:
    return {"exported": timezone.now(), "student": _record(person, set(), None)}


def _record(row: Model, seen: set[Model], attempt: Any) -> Record:
    """A row with all that depends on it. `attempt` is the exam attempt that it belongs to, if any."""
    seen.add(row)
    label = row._meta.label
    attempt = row if label == _ATTEMPT else attempt
    record = _fields(row)
    if attempt and attempt.finished is None:
        record = {name: value for name, value in record.items() if name in _WHILE_SITTING.get(label, ())}
    elif label == _ITEM and not (attempt and attempt.released):
        record = {name: value for name, value in record.items() if name not in _UNTIL_RELEASED}
    if isinstance(row, Seat):
        record["runs"] = [_orders_and_trades(run, row.user) for run in row.room.runs.order_by("pk").defer("scenario")]
    if not isinstance(row, Room):  # its journal is the whole market's, and the person's part of it is under their seat
        for name, children in _dependants(row):
            record[name] = [_record(child, seen, attempt) for child in children if child not in seen]
    return record


def _fields(row: Model) -> Record:
    """A class, room or exam is given by its name. Codes sign people in, and are left out."""
    record = {}
    for field in row._meta.concrete_fields:
        value = getattr(row, field.attname)
        if field.is_relation and value and field.related_model and _is_named(field.related_model):
            other = getattr(row, field.name)
            value = {"id": value, "name": getattr(other, "title", None) or other.name}
        if not (field.name == "code" and isinstance(row, Person | Room)):
            record[field.name] = value
    return record


def _is_named(model: Any) -> bool:
    return model in (Class, Room) or model._meta.label == "exams.Exam"


def _dependants(row: Model) -> Iterator[tuple[str, list[Model]]]:
    for relation in row._meta.related_objects:
        if relation.on_delete is CASCADE:
            model: Any = relation.related_model
            yield relation.name, list(model._base_manager.filter(**{relation.field.name: row}).order_by("pk"))


def _orders_and_trades(run: Run, user: str) -> Record:
    entries = (entry for _, page in store.pages(run.pk) for entry in page)
    return {"started": run.created, "journal": [line for entry in entries for line in _own_part(entry, user)]}


def _own_part(entry: JournalEntry, user: str) -> Iterator[Record]:
    """What the user asked for, and their side of each trade."""
    at = moment(entry.command.at)
    if entry.command.user == user:
        refusals = [event.reason.rule for event in entry.events if isinstance(event, ev.Refused)]
        orders = [event.order.id for event in entry.events if isinstance(event, ev.Entered)]
        outcome = {"refused": refusals[0]} if refusals else {"order": orders[0]} if orders else {}
        yield msgspec.to_builtins(entry.command) | {"at": at} | outcome
    for trade in (event for event in entry.events if isinstance(event, ev.Traded)):
        for order in (trade.buy, trade.sell):
            if order.user == user:
                terms = {"contract": trade.contract, "side": order.side, "quantity": trade.quantity}
                yield {
                    "trade": trade.number,
                    "at": at,
                    "order": order.id,
                    **terms,
                    "price": Decimal(trade.price) / SCALE,
                }
