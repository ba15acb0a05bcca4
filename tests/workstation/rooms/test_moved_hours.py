"""A scenario's steps follow the desk's changes to the hours, and the desk hears of any that is refused."""

import pytest

from engine.reference.times import clock_face
from engine.simulation import bundled
from tests.in_process import act_as, move_clock
from workstation.rooms import hub, setup
from workstation.rooms.live import latest_run
from workstation.rooms.state import RoomState

GARAN = "F_GARAN1226"


def move(room, state, to):
    assert act_as(room, "submit", tool="hours", form="move", fields={"state": state, "to": to}).ok


def refused_steps(state):
    return [notice.step for notice in state.blotter.activity[None].notices if notice.step]


@pytest.mark.parametrize(
    ("state", "to", "open_at"),
    [("VIOP_ACS_EMR_TP", "09:40", "09:51:00"), ("VIOP_ACS_ESLESTIRME", "09:20:05", "09:31:00")],
)
def test_the_starting_book_enters_with_a_moved_or_shortened_collection(trainer, state, to, open_at):
    room = setup.open_class_room(trainer, "", bundled.source("example-1"))
    move(room, state, to)
    hub.close(room.pk)  # the new times come back from the journal
    move_clock(room, open_at)
    price, refused = hub.read(room.pk, lambda s: (s.venue.listings[GARAN].today.opening_price, refused_steps(s)))
    assert (price, refused) == (8_200_000, [])


def test_news_and_its_shock_move_together_and_a_saved_state_keeps_their_time(trainer):
    room = setup.open_class_room(trainer, "", bundled.source("news"))
    before = hub.read(room.pk, lambda state: state.simulation.step_times)
    move(room, "VIOP_ACS_EMR_TP", "10:20")
    loaded = RoomState(latest_run(room.pk))
    loaded.load(*hub.read(room.pk, lambda state: (state.save(), state.clock)))
    times = loaded.simulation.step_times
    assert clock_face(times[0]) == clock_face(before[0] + 3_600_000)

    def spot(at):
        return loaded.simulation.bots.prices.spot(loaded.venue, "XU030", at)

    assert abs(spot(before[0] + 60_000) / spot(before[0] - 1000) - 1) < 0.006
    assert abs(spot(times[0] + 60_000) / spot(times[0] - 1000) - 1) > 0.012


def test_the_desk_hears_of_each_step_that_a_halt_refuses(trainer):
    room = setup.open_class_room(trainer, "", bundled.source("example-1"))
    assert act_as(room, "submit", tool="halts", form="halt", fields={"state": "BIST_DURDURMA"}).ok
    move_clock(room, "09:20:02")
    assert hub.read(room.pk, refused_steps) == [1, 2]
