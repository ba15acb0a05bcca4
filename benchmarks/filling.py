"""Fill the data folder in VIOP_DATA for `scale.py`: more rooms, and a long journal in its first."""

import gc
import sys
from decimal import Decimal
from itertools import chain

from benchmarks.engine import CODE, make_flow
from engine.market import commands as cmd
from viop_site.commands.site import open_site

A_PAGE = 5  # commands


def fill(rooms: int, resting: int, commands: int) -> None:
    from django.db import transaction

    from workstation.journal import snapshots, store
    from workstation.journal.models import Run
    from workstation.rooms import setup
    from workstation.rooms.state import RoomState, read_roster

    run, ids = Run.objects.get(), dict[int, int]()
    state = RoomState.rebuild(run)
    state.seat(read_roster(run.room_id))
    with transaction.atomic():
        for n, (key, user, side, price, quantity) in enumerate(chain(*make_flow(resting, commands - resting)), 1):
            if side is None:
                state.submit(cmd.Cancel(state.clock, user, ids.pop(key)))
            else:
                state.submit(cmd.Enter(state.clock, user, CODE, side, quantity, Decimal(price)))
                ids[key] = state.venue.orders.sequence
            if n % A_PAGE == 0 and (commit := state.take_commit()):
                store.write(commit)
            if n == commands - snapshots.EVERY + A_PAGE:
                snapshots.write(run.pk, state.pages, state.clock, state.save())
        assert run.room.trainer
        for n in range(rooms - 1):
            setup.open_class_room(run.room.trainer, f"Room {n}", run.scenario)


if __name__ == "__main__":
    gc.disable()
    open_site(None)
    fill(*map(int, sys.argv[1:]))
