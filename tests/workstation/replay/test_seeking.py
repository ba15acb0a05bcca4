"""However a moment is reached, it looks the same."""

from random import Random

from tests.workstation.replay.steps import replay_of
from tests.workstation.steps import skip_to


def test_seeking_in_any_order_shows_what_playing_through_does(sql, connect, owner):
    owner.make_room("opening")
    desk = connect(owner)
    skip_to(desk, "continuous")
    desk.do("skip")
    pages = sql("select sum(json_array_length(entries)) from rooms_page where run_id = ?", desk.facts["run"])
    assert pages[0][0] > 3000  # more than one reel
    replay = connect(owner, replay_of(desk))
    replay.look(by_order=True, explainer=True)

    def picture(notch):
        replay.do("seek", notch=notch)
        return dict(replay.panels), replay.text("messages")

    dice = Random(1)
    notches = sorted(dice.sample(range(replay.facts["last_notch"] + 1), 12))
    in_order = {notch: picture(notch) for notch in notches}
    dice.shuffle(notches)
    assert {notch: picture(notch) for notch in notches} == in_order
