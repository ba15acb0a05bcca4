"""However a moment is reached, it looks the same."""

import json
from random import Random

import pytest

from tests.workstation.replay.steps import replay_of
from tests.workstation.steps import skip_to
from workstation.journal.models import Run


@pytest.mark.slow
def test_seeking_in_any_order_shows_what_playing_through_does(server_db, connect, owner):
    owner.make_room("opening")
    desk = connect(owner)
    skip_to(desk, "continuous")
    desk.do("skip")
    pages = Run.objects.using(server_db).get(pk=desk.facts["run"]).pages.all()
    assert sum(len(json.loads(page.entries)) for page in pages) > 3000  # more than one reel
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
