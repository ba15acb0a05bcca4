"""Choosing the next drill. Rules that the person has lately got wrong come up more often."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from random import Random

from engine.reference.editions import Era
from workstation.accounts.models import Person, era_of
from workstation.drills.generating import VARIANTS, variants

Rule = tuple[str, str]  # a kind and its variant

ANSWERS_PER_RULE = 3  # only the latest answers on each rule count
WEIGHT_OF_A_MISS = 3  # what each wrong one adds to the rule's weight of 1
MOST_ANSWERS_READ = 500


def variant_of(kind: str, number: int, era: Era = "rulebook") -> str:
    """The variant follows from the drill's number, because its name in the address would give the answer away."""
    return Random(f"{kind}/{number}").choice(variants(kind, era))


def misses(person: Person | None) -> dict[Rule, int]:
    """How many of the latest answers on each rule were wrong. A rule with none is left out."""
    latest: defaultdict[Rule, list[bool]] = defaultdict(list)
    for answer in person.drill_answers.order_by("-pk")[:MOST_ANSWERS_READ] if person else ():
        if answer.kind in VARIANTS and answer.variant in variants(answer.kind, era_of(person)):
            latest[answer.kind, answer.variant].append(answer.right)
    return {rule: wrong for rule, marks in latest.items() if (wrong := marks[:ANSWERS_PER_RULE].count(False))}


def choose(kinds: Iterable[str], missed: Mapping[Rule, int], era: Era) -> tuple[str, int]:
    """A kind, and the number of a drill of that kind."""
    chance = Random()
    rules = [(kind, variant) for kind in kinds for variant in variants(kind, era)]
    kind, variant = chance.choices(rules, [1 + WEIGHT_OF_A_MISS * missed.get(rule, 0) for rule in rules])[0]
    while variant_of(kind, number := chance.randrange(10**8, 10**9), era) != variant:
        pass
    return kind, number
