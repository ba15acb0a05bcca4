"""The server keeps the exam's time, which neither an outage nor a change of its clock may lengthen or shorten.

While an exam is being sat, the server notes every second that it is up. A gap in those notes is an outage, or a clock
that was set forward, and every deadline that had not passed when it began moves on by its length. A note that lies in
the future means that the clock was set back, and the deadlines go back with it.

The notes also carry the steady clock, which counts real time whatever the date is set to. It puts answers in order.
"""

import logging
import secrets
import sys
import threading
import time
from datetime import datetime, timedelta
from functools import cache
from pathlib import Path

from django.db import connection, transaction
from django.db.models import F
from django.utils import timezone

from workstation.exams import marking
from workstation.exams.models import Attempt, Exam, Pulse

log = logging.getLogger(__name__)

BEAT = timedelta(seconds=1)
OUTAGE = timedelta(seconds=3)  # a shorter gap is only a busy moment, unless this process began in it
GRACE = timedelta(seconds=2)  # for an order sent just before the deadline to reach the journal
UNKNOWN_GAP = timedelta(days=1)  # longer than a page can have counted, so that what is typed afterwards is newer

_LINUX_BOOT = Path("/proc/sys/kernel/random/boot_id")
_BOOT = _LINUX_BOOT.read_text().strip() if _LINUX_BOOT.exists() else secrets.token_hex()  # elsewhere, this process
_began = timezone.now()


def now() -> datetime:
    """The present time, after making up for any gap. Read a deadline after calling this, as it may have moved."""
    global _began
    at = timezone.now()
    _began = min(_began, at)  # the clock may have been set back
    if Pulse.objects.filter(at__gt=max(at - BEAT, _began), at__lte=at + OUTAGE).exists():
        return at
    with transaction.atomic():
        pulse, _ = Pulse.objects.select_for_update().get_or_create(pk=1, defaults={"at": at})
        at, uptime = timezone.now(), _uptime()
        gap = at - pulse.at
        if gap < -OUTAGE:
            _set_back(pulse.at, at)
        elif gap > OUTAGE or pulse.at < _began:
            Attempt.objects.filter(finished=None, deadline__gt=pulse.at).update(
                deadline=F("deadline") + gap, seconds_restored=F("seconds_restored") + round(gap.total_seconds())
            )
        Pulse.objects.update(at=at, steady=_steady(pulse, at, uptime), boot=_BOOT, uptime=uptime)
    return at


def steady_now() -> int:
    """The steady clock, in milliseconds. It runs on through an outage, as the pages that follow it do."""
    now()
    return round(1000 * _steady(Pulse.objects.get(), timezone.now(), _uptime()))


def _steady(pulse: Pulse, at: datetime, uptime: float) -> float:
    """The machine's uptime says how long ago the pulse was. After a reboot, only the date can."""
    if pulse.boot == _BOOT and uptime >= pulse.uptime:
        return pulse.steady + uptime - pulse.uptime
    gap = at - pulse.at
    return pulse.steady + (UNKNOWN_GAP if gap < -OUTAGE else gap).total_seconds()


def _uptime() -> float:
    """In seconds, with any that the machine has slept."""
    if sys.platform == "win32":
        return time.monotonic()
    return time.clock_gettime(getattr(time, "CLOCK_BOOTTIME", time.CLOCK_MONOTONIC))


def _set_back(was: datetime, at: datetime) -> None:
    """Each attempt keeps the time that it had left, and an exam that had opened or closed stays so."""
    moved = {name: F(name) - (was - at) for name in ("started", "deadline", "last_seen")}
    Attempt.objects.filter(finished=None).update(**moved)
    begun = Exam.objects.filter(pk__in=Attempt.objects.values("exam"))
    begun.filter(opens__range=(at, was + BEAT)).update(opens=at)
    begun.filter(closes__range=(at, was + BEAT)).update(closes=at)


@cache
def keep_time() -> None:
    """Start, once only, the thread that notes the pulse, and marks the attempts whose time is up."""
    threading.Thread(target=_keep, name="timekeeper", daemon=True).start()


def _keep() -> None:
    while True:
        time.sleep(BEAT.total_seconds())
        try:
            mark_overdue()
        except Exception as error:
            log.error("the exam clock could not be kept: %s", error)
            connection.close()


def mark_overdue() -> None:
    """Mark the attempts whose time is up."""
    sitting = Attempt.objects.filter(finished=None)
    for attempt in sitting.filter(deadline__lt=now() - GRACE) if sitting.exists() else ():
        now()  # marking a whole hall must not look like an outage
        try:
            marking.mark(attempt)
        except Exception:  # one damaged attempt must not hold up the rest
            log.exception("attempt %s could not be marked", attempt.pk)
