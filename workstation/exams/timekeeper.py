"""The server keeps the exam's time, and gives back any during which it was down.

While an exam is being sat, the server notes every second that it is up. A gap in those notes is an outage, and every
deadline that had not passed when it began moves on by its length.
"""

import logging
import threading
import time
from datetime import datetime, timedelta
from functools import cache

from django.db import connection, transaction
from django.db.models import F
from django.utils import timezone

from workstation.exams import marking
from workstation.exams.models import Attempt, Pulse

log = logging.getLogger(__name__)

BEAT = timedelta(seconds=1)
OUTAGE = timedelta(seconds=3)  # a shorter gap is only a busy moment, unless this process began in it
GRACE = timedelta(seconds=2)  # for an order sent just before the deadline to reach the journal

_began = timezone.now()


def now() -> datetime:
    """The present time, after giving back any outage. Read a deadline after calling this, as it may have moved."""
    at = timezone.now()
    if Pulse.objects.filter(at__gt=max(at - BEAT, _began)).exists():
        return at
    with transaction.atomic():
        pulse, _ = Pulse.objects.select_for_update().get_or_create(pk=1, defaults={"at": at})
        at = timezone.now()
        gap = at - pulse.at
        if gap > OUTAGE or pulse.at < _began:
            Attempt.objects.filter(finished=None, deadline__gt=pulse.at).update(
                deadline=F("deadline") + gap, seconds_restored=F("seconds_restored") + round(gap.total_seconds())
            )
        Pulse.objects.update(at=at)
    return at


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
