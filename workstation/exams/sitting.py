"""Sitting an exam: opening and closing it, starting an attempt, extra time, and handing in."""

from datetime import datetime, timedelta

from django.db import transaction

from workstation.accounts import identity
from workstation.accounts.models import Person
from workstation.exams import marking, timekeeper
from workstation.exams.models import Attempt, Exam, Item
from workstation.exams.paper import deal
from workstation.exams.topics import editions_of
from workstation.i18n.language import N_
from workstation.rooms import hub, setup
from workstation.rooms.models import Room


def obstacle(exam: Exam, person: Person, now: datetime) -> str | None:
    """Why the person cannot start the exam now, marked for translation."""
    own = person.attempts.all()
    if own.filter(finished=None).exists():
        return N_("Hand in the exam that you are sitting first.")
    if own.filter(exam=exam, passed=True, released__isnull=False).exists():
        return N_("You have passed this exam.")
    if own.filter(exam=exam).count() >= exam.attempts_allowed:
        return N_("You have used all your attempts.")
    if now < exam.opens:
        return N_("This exam has not opened yet.")
    if exam.closes is not None and now >= exam.closes:
        return N_("This exam has closed.")
    return None


def minutes_for(exam: Exam, person: Person) -> int:
    return exam.minutes + exam.extra_minutes().get(person.pk, 0)


def start(exam: Exam, person: Person) -> Attempt | None:
    """The person's open attempt at the exam, which is made if nothing stands in the way."""
    if obstacle(exam, person, timekeeper.now()) is None:
        dealt_from, items = _contents(exam), deal(exam)  # before the transaction, which holds up every other writer
        with transaction.atomic():
            Person.objects.select_for_update().get(pk=person.pk)
            exam.refresh_from_db()
            if _contents(exam) != dealt_from:  # the trainer changed it just before this attempt locked it
                items = deal(exam)
            now, first = timekeeper.now(), not exam.attempts.filter(finished=None).exists()
            if obstacle(exam, person, now) is None:
                _begin(exam, person, items, now)
        hub.recheck(None if first and exam.shuts_guests else identity.person_identity(person.pk))
    return exam.attempts.filter(person=person, finished=None).first()


def _contents(exam: Exam) -> object:
    return exam.era, exam.plan, list(exam.own_questions.order_by("pk").values())


def _begin(exam: Exam, person: Person, items: list[Item], now: datetime) -> None:
    attempt = exam.attempts.create(
        person=person,
        number=exam.attempts.filter(person=person).count() + 1,
        edition=editions_of((item.topic for item in items), exam.rules),
        pass_mark=exam.pass_mark,
        started=now,
        last_seen=now,
        deadline=now + timedelta(minutes=minutes_for(exam, person)),
    )
    for item in items:
        item.attempt = attempt
    Item.objects.bulk_create(items)


def seconds_left(attempt: Attempt) -> float:
    """Also reloads the attempt's deadline, which extra time or an outage may have moved."""
    now = timekeeper.now()
    attempt.refresh_from_db(fields=("deadline", "finished"))
    return 0 if attempt.finished else max(0, (attempt.deadline - now).total_seconds())


@transaction.atomic
def task_room(item: Item) -> Room:
    """The private room of a practical task. It is made when the task is first opened, and never restarted."""
    item = Item.objects.select_for_update().get(pk=item.pk)
    if item.room is None:
        exam = item.attempt.exam
        fields = {"kind": "task", "replay": "none", "trainer": exam.klass.trainer, "name": exam.title[:80]}
        item.room = setup.open_task_room(item.attempt.person, item.scenario, **fields)
        item.save(update_fields=("room",))
    return item.room


def note_work(room: int) -> None:
    """A task counts as answered once the candidate has done something in it, right or wrong."""
    Item.objects.filter(room=room, answered=None).update(answered=timekeeper.now())


def hand_in(attempt: Attempt) -> None:
    """End the attempt now and mark it. The candidate or the invigilator may do this."""
    now = timekeeper.now()
    Attempt.objects.filter(pk=attempt.pk, finished=None, deadline__gt=now).update(deadline=now)
    hub.dismiss(identity.person_identity(attempt.person_id))
    for room in attempt.items.exclude(room=None).values_list("room", flat=True):
        hub.close(room)  # whatever was on its way to the journal is there after this
    attempt.refresh_from_db()
    if attempt.finished is None:
        marking.mark(attempt)
        attempt.refresh_from_db()


def open_now(exam: Exam) -> None:
    now = timekeeper.now()
    exam.opens, exam.closes = min(exam.opens, now), exam.closes if exam.closes and exam.closes > now else None
    exam.save(update_fields=("opens", "closes"))


def close_now(exam: Exam, *, end_attempts: bool) -> None:
    """Nobody else may start. With `end_attempts`, everyone's time is up at once, and the timekeeper marks them."""
    running = exam.attempts.filter(finished=None) if end_attempts else exam.attempts.none()
    with transaction.atomic():
        now = timekeeper.now()
        exam.opens, exam.closes = min(exam.opens, now), min(exam.closes or now, now)
        exam.save(update_fields=("opens", "closes"))
        running.filter(deadline__gt=now).update(deadline=now)
    for person in running.values_list("person", flat=True):
        hub.dismiss(identity.person_identity(person))
