"""How people have done in the drills."""

from collections.abc import Iterable

from django.db.models import Count, Exists, OuterRef, Q

from workstation.accounts.models import Person
from workstation.drills.models import Answer


def tallies(people: Iterable[Person]) -> dict[int, dict[str, tuple[int, int]]]:
    """By person and kind: how many drills they answered, and how many rightly. A kind not yet tried is left out."""
    found: dict[int, dict[str, tuple[int, int]]] = {person.pk: {} for person in people}
    counted = Answer.objects.filter(person__in=found).values_list("person", "kind")
    for person, kind, answered, right in counted.annotate(Count("pk"), good=Count("pk", filter=Q(right=True))):
        found[person][kind] = (answered, right)
    return found


def adopt(guest: Person, person: Person) -> None:
    """Give a guest's answers to a student. For a drill that both answered, the student's own stands."""
    own = Answer.objects.filter(person=person, kind=OuterRef("kind"), number=OuterRef("number"))
    Answer.objects.filter(~Exists(own), person=guest).update(person=person)
