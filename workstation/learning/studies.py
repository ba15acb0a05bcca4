"""Beginning a lesson, going back in it, and saving its place. These change the database, and block."""

from django.db import transaction
from django.utils import timezone
from msgspec import Struct, convert, to_builtins

from engine.simulation.journal_entry import JournalEntry
from workstation.accounts.models import Person, era_of
from workstation.journal import store
from workstation.journal.models import Run
from workstation.learning.lessons import Lesson
from workstation.learning.models import Study
from workstation.rooms import setup
from workstation.rooms.models import Room

RUNS_KEPT = 5


class Notes(Struct, frozen=True):
    """The hints that were shown and the answers that were given in one task."""

    task: int = 0
    hints: int = 0
    answer: str = ""  # the latest that was given
    tries: int = 0

    def for_task(self, task: int | None) -> "Notes":
        return self if task == self.task else Notes(task or 0)


@transaction.atomic
def room_for(person: Person, lesson: Lesson) -> Room:
    """The room in which the person does this lesson, made if need be."""
    Person.objects.select_for_update().get(pk=person.pk)
    study, _ = Study.objects.get_or_create(person=person, lesson=lesson.name, era=era_of(person))
    if study.room is None:
        study.room, study.task, study.notes = setup.open_task_room(person, lesson.source, kind="lesson"), 0, {}
    study.save()
    return study.room


def notes_of(study: Study) -> Notes:
    return convert(study.notes, Notes)


def save_notes(room: int, notes: Notes) -> None:
    Study.objects.filter(room=room).update(notes=to_builtins(notes), touched=timezone.now())


def save_place(room: int, task: int, tasks: int) -> None:
    """Copy how many tasks are done to the Study, where the course's pages read it."""
    study, now = Study.objects.filter(room=room), timezone.now()
    if task >= tasks:
        study.filter(finished=None).update(finished=now)
    study.update(task=task, touched=now)


@transaction.atomic
def start_again(room: int, after: int, lesson: Lesson) -> None:
    """Nothing happens unless `after` is still the latest run, so a repeated request starts only one."""
    if last := _still_latest(room, after):
        setup.begin_run(last.room, lesson.source)
        Study.objects.filter(room=room).update(task=0, notes={})


@transaction.atomic
def rewind_task(room: int, after: int) -> None:
    """A new run, whose journal is the last one's up to the moment at which its latest task began."""
    if last := _still_latest(room, after):
        entries: list[JournalEntry] = [entry for _, page in store.pages(last.pk) for entry in page]
        begun = max(n for n, entry in enumerate(entries) if entry.task is not None)
        clock = entries[begun].command.at
        run = last.room.runs.create(
            scenario=last.scenario, market=last.market, seed=last.seed, start=last.start, clock=clock
        )
        store.write(store.Commit(run.pk, 0, clock, entries[: begun + 1], None))


def _still_latest(room: int, run: int) -> Run | None:
    """The run, if it is still the room's latest. In that case the oldest runs are deleted, to make room for one."""
    runs = list(Room.objects.select_for_update().get(pk=room).runs.order_by("-pk"))
    if runs[0].pk != run:
        return None
    Run.objects.filter(pk__in=[old.pk for old in runs[RUNS_KEPT - 1 :]]).delete()
    return runs[0]
