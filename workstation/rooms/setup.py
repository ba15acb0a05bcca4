"""Making rooms, runs and seats. These change the database; a live room takes them up when it is refreshed."""

import datetime as dt
import secrets
from collections import Counter

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Max

from engine.reference.times import instant
from engine.simulation import bundled
from engine.simulation.errors import ScenarioError
from engine.simulation.reading import RESERVED, checked, read_scenario
from engine.simulation.writing import write_scenario
from workstation.accounts.models import Class, Person
from workstation.i18n.language import N_
from workstation.journal.models import Run
from workstation.rooms.codes import free_join_code
from workstation.rooms.limits import LARGEST_ROOM, MOST_GUEST_ROOMS
from workstation.rooms.models import GLOBAL_ACCOUNT, Room, Seat
from workstation.web.errors import Trouble

FIRMS = ("AAA", "BBB", "CCC", "DDD", "EEE", "FFF", "GGG", "HHH")
FIRMS_FILLED = 4  # newcomers are dealt out among the first few
PRACTICE_LEADS = {"viop": dt.timedelta(seconds=280), "equity": dt.timedelta(minutes=4)}  # before the opening auction
PRACTICE_RUNS_KEPT = 10


@transaction.atomic
def open_class_room(trainer: User, name: str, source: str, klass: Class | None = None) -> Room:
    room = Room.objects.create(kind="class", name=name, trainer=trainer, klass=klass, code=free_join_code())
    begin_run(room, source)
    return room


@transaction.atomic
def open_practice_room(person: Person, source: str) -> Room:
    guests = Room.objects.filter(kind="practice", name="", owner__klass=None)
    if guests.count() >= MOST_GUEST_ROOMS:
        Room.objects.filter(pk=guests.annotate(latest=Max("runs")).earliest("latest").pk).delete()
    room = Room.objects.create(kind="practice", owner=person)
    take_seat(room, person)
    begin_run(room, source, in_collection=True, running=True)
    return room


@transaction.atomic
def open_task_room(person: Person, source: str, **fields: object) -> Room:
    """A room in which the person takes the seat of the scenario's student, and its first task has begun."""
    scenario = read_scenario(source)
    student = next(user for user in scenario.users if user.name == scenario.student)
    room = Room.objects.create(owner=person, **fields)
    room.seats.create(
        person=person, user=student.name, member=student.member, role=student.role, accounts=student.accounts
    )
    begin_run(room, source)
    return room


@transaction.atomic
def begin_run(room: Room, source: str, *, in_collection: bool = False, running: bool = False) -> Run:
    """A scenario with no seed of its own gets a new one for each run. Only the latest practice runs are kept."""
    scenario = read_scenario(source)
    forming = (scenario.opening - PRACTICE_LEADS[scenario.market]).time() if in_collection else None
    at = instant(scenario.date, forming or scenario.start)
    seed = secrets.randbits(62) if scenario.seed is None else scenario.seed
    if room.kind == "practice":
        old = room.runs.order_by("-pk").values_list("pk", flat=True)[PRACTICE_RUNS_KEPT - 1 :]
        Run.objects.filter(pk__in=list(old)).only("pk").delete()
    return room.runs.create(scenario=source, market=scenario.market, seed=seed, start=at, clock=at, running=running)


@transaction.atomic
def run_again(room_id: int, after: int, source: str | None, *, in_collection: bool) -> None:
    """Nothing happens unless `after` is still the latest run, so a repeated request starts only one."""
    room = Room.objects.select_for_update().get(pk=room_id)
    last = room.runs.latest("pk")
    if last.pk == after:
        source = _by_the_same_rules(source, last.scenario) if source else last.scenario
        begin_run(room, source, in_collection=in_collection, running=room.trainer_id is None)


def _by_the_same_rules(source: str, before: str) -> str:
    """A room keeps its edition and overrides, unless the new scenario cannot be played by them."""
    new = read_scenario(source)
    if new.market != read_scenario(before).market:
        return source
    new = read_scenario(source := bundled.under(source, read_scenario(before).rules.name))
    changed = new.by_the_rules_of(read_scenario(before))
    try:
        return source if changed == new else write_scenario(checked(changed))
    except ScenarioError:
        return source


@transaction.atomic
def take_seat(room: Room, person: Person) -> Seat:
    """The person's seat, made if need be: a broker in the firm that has the fewest people.

    It has two client accounts of its own, and shares the firm's global one.
    """
    Room.objects.select_for_update().get(pk=room.pk)
    if seat := room.seats.filter(person=person).first():
        return seat
    if room.seats.count() >= LARGEST_ROOM:
        raise Trouble(N_("This room is full"), N_("Ask your trainer to open another."))
    sizes = Counter(room.seats.filter(removed=False).values_list("member", flat=True))
    held = (account for accounts in room.seats.values_list("accounts", flat=True) for account in accounts)
    last = max((int(account) for account in held if account.isdecimal()), default=1000)  # erasing leaves gaps
    seat = room.seats.create(person=person, member=min(FIRMS[:FIRMS_FILLED], key=sizes.__getitem__), accounts=[])
    seat.user, seat.accounts = f"{RESERVED}seat{seat.pk}", [str(last + 1), str(last + 2), GLOBAL_ACCOUNT]
    seat.save()
    return seat
