"""Whether a user may amend, cancel or inactivate an order. Only roles and states in the rulebook are used."""

from collections.abc import Iterator
from datetime import time
from random import Random
from typing import NamedTuple

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.reasons import Reason
from engine.matching.order import Order
from engine.reference.editions import Edition
from engine.reference.terms import SIDES, Change, Role, Side
from engine.training.drills.priority import amend, resting
from engine.training.drills.sandbox import NORMAL_SESSION, Sandbox, evenly, stock_future, times_of_day

VARIANTS = ("amend", "cancel", "inactivate", "state")

_NAMES = ("Ayşe", "Burak", "Cem", "Defne", "Elif", "Emre", "Kerem", "Mert", "Selin", "Zeynep")
_ROLES: tuple[Role, ...] = ("broker", "broker", "chief_broker", "chief_broker")
_CHANGES: tuple[Change, ...] = ("smaller_quantity", "larger_quantity", "better_price", "worse_price")


class Case(NamedTuple):
    """`actor` is None for the exchange. `change` is what an amendment would do."""

    at: time
    state: str
    actor: cmd.User | None
    owner: cmd.User
    side: Side
    action: str
    change: Change | None
    refusal: Reason | None


class Drill(NamedTuple):
    users: list[cmd.User]
    cases: tuple[Case, ...]


def generate(chance: Random, edition: Edition, variant: str) -> Drill:
    """The first three users are of one member firm, and the orders are theirs."""
    own, other = chance.sample(("AAA", "BBB"), 2)
    names, members = chance.sample(_NAMES, len(_ROLES)), (own, own, own, other)
    users = [cmd.User(*who, ("1",)) for who in zip(names, members, _ROLES, strict=True)]
    sandbox = Sandbox(chance, edition, stock_future(chance, edition), users)
    sandbox.go(NORMAL_SESSION)
    cases = _by_state(chance, sandbox, users[0]) if variant == "state" else _by_role(chance, sandbox, users, variant)
    return Drill(sorted(users, key=lambda user: user.name), evenly(chance, cases, lambda case: not case.refusal))


def _by_role(chance: Random, sandbox: Sandbox, users: list[cmd.User], action: str) -> Iterator[Case]:
    change: Change | None = "smaller_quantity" if action == "amend" else None
    for owner in users[:3]:
        for actor in [*users, None]:
            order = resting(chance, sandbox, chance.choice(SIDES), owner.name)
            yield _try(chance, sandbox, NORMAL_SESSION, actor, owner, order, action, change)


def _by_state(chance: Random, sandbox: Sandbox, owner: cmd.User) -> Iterator[Case]:
    """Try each change in each state. The orders are entered the day before, so that the pre-session has some."""
    tries = [(at, change) for at in times_of_day(chance) for change in (None, *_CHANGES)]
    orders = [resting(chance, sandbox, chance.choice(SIDES), owner.name) for _ in tries]
    for (at, change), order in zip(tries, orders, strict=True):
        sandbox.go(at, days_on=1)
        yield _try(chance, sandbox, at, owner, owner, order, "amend" if change else "cancel", change)


def _try(
    chance: Random,
    sandbox: Sandbox,
    at: time,
    actor: cmd.User | None,
    owner: cmd.User,
    order: Order,
    action: str,
    change: Change | None,
) -> Case:
    name = actor.name if actor else None
    if change:
        event = amend(chance, sandbox, name, order, (change,))[0]
    else:
        event = sandbox.do(cmd.Cancel if action == "cancel" else cmd.Inactivate, name, order.id)[0]
    refusal = event.reason if isinstance(event, ev.Refused) else None
    return Case(at, sandbox.listing.state.name, actor, owner, order.side, action, change, refusal)
