"""A room does without a snapshot that cannot be taken."""

import errno
from unittest import mock

from tests.in_process import act_as
from workstation.journal import snapshots
from workstation.rooms import hub


def test_a_process_that_cannot_start_is_logged_once_and_tried_again_later(class_room, monkeypatch, caplog):
    start = mock.Mock(side_effect=OSError(errno.ENOMEM, "Cannot allocate memory"))
    monkeypatch.setattr(snapshots.subprocess, "Popen", start)
    monkeypatch.setattr(snapshots, "_taking", None)
    monkeypatch.setattr(snapshots, "EVERY", 0)
    monkeypatch.setattr(snapshots, "_not_before", 0)

    def keep_asking(until):
        assert any(hub.read(class_room.pk, lambda state: start.call_count) == until for _ in range(100_000))

    keep_asking(until=1)
    assert act_as(class_room, "skip").ok and not snapshots.begin_taking(1)
    assert start.call_count == caplog.text.count("Cannot allocate memory") == 1
    assert "goes back to its journal" not in caplog.text

    snapshots._not_before -= snapshots.BACK_OFF
    keep_asking(until=2)
