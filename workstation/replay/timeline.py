"""A recording as one viewer may move through it. A student's holds only the events that their seat saw happen."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from engine.reference.times import MINUTE, SECOND
from workstation.replay.recording import Extent, Recording

LONGEST_LULL = 6 * MINUTE  # a longer time in which nothing happens is left off the slider, and is not played


class Moment(NamedTuple):
    """A time, and with `step` one of the viewer's events at that time. It tells nothing of the events they missed."""

    at: int
    step: int | None = None


class NeverSeated(Exception):
    pass


class Timeline:
    """`user` is None for the trainer. It ends where the run had been saved when it was made."""

    def __init__(self, recording: Recording, user: str | None) -> None:
        self.recording = recording
        self.saved = self.end = recording.catch_up()
        index, first = recording.index, recording.start.entries
        seatings = [0] if user is None else [n for n in index.seatings.get(user, ()) if n <= self.end.entries]
        bounds = [*seatings, self.end.entries + 1]
        spans = (range(max(first, came), went) for came, went in zip(bounds[::2], bounds[1::2], strict=False))
        self._spans = [span for span in spans if span]
        if not first or not self._spans:
            raise NeverSeated
        if (last := self._spans[-1][-1]) < self.end.entries:
            self.end = Extent(last, recording.times[last])
        seen = range(first, self.end.entries + 1) if user is None else [*index.public, *index.private.get(user, ())]
        self.steps = self._seated({*seen, *(span[0] for span in self._spans)})
        self.orders = self._seated(index.orders.get(user, ()))
        self.states = [(self._step(n), state) for n, state in index.states if self._seated([n])]
        self.start = self._step(self.steps[0])
        self.notches = self._notches()

    def settled(self, moment: Moment) -> Moment:
        """The nearest moment that exists."""
        if moment.step is not None:
            return self._step(self.steps[min(moment.step, len(self.steps) - 1)])
        if moment.at < self.start.at:
            return self.start
        moment = Moment(min(moment.at, self.end.clock))
        count = self.place(moment).entries
        return moment if self._seated([count]) else self._step(self.steps[bisect_left(self.steps, count)])

    def place(self, moment: Moment) -> Extent:
        if moment.step is not None:
            return Extent(self.steps[moment.step], moment.at)
        return Extent(bisect_right(self.recording.times, moment.at, hi=self.end.entries), moment.at)

    def after(self, moment: Moment, among: Sequence[int]) -> Moment | None:
        n = bisect_right(among, self.place(moment).entries)
        return self._step(among[n]) if n < len(among) else None

    def before(self, moment: Moment, among: Sequence[int]) -> Moment | None:
        """An event that the clock has moved on from lies behind, even if it is the latest."""
        n = bisect_right(among, self.place(moment).entries)
        if n and self._step(among[n - 1]).at == moment.at and among[n - 1] >= self._latest_step(moment):
            n -= 1
        return self._step(among[n - 1]) if n else None

    def is_end(self, moment: Moment) -> bool:
        return moment.at >= self.end.clock and self.after(moment, self.steps) is None

    def later(self, moment: Moment, by: int) -> Moment:
        """The moment that playing on from this one leads to."""
        n = bisect_right(self.notches, moment.at)
        if n < len(self.notches) and self.notches[n] - moment.at > SECOND:
            return self.settled(Moment(self.notches[n]))
        return self.settled(Moment(moment.at + by))

    def notch(self, moment: Moment) -> int:
        return 0 if moment == self.start else bisect_right(self.notches, moment.at) - 1

    def at_notch(self, notch: int) -> Moment:
        return self.settled(Moment(self.notches[min(notch, len(self.notches) - 1)])) if notch else self.start

    def _latest_step(self, moment: Moment) -> int:
        return self.steps[bisect_right(self.steps, self.place(moment).entries) - 1]

    def _time(self, count: int) -> int:
        return max(self.recording.times[count - 1], self.recording.start.clock)

    def _step(self, count: int) -> Moment:
        return Moment(self._time(count), bisect_left(self.steps, count))

    def _seated(self, counts: Iterable[int]) -> list[int]:
        return sorted(n for n in counts if any(n in span for span in self._spans))

    def _notches(self) -> list[int]:
        """The slider's times: the start, each second that is not in a lull, and the end."""
        times = [*map(self._time, self.steps), self.end.clock]
        notches = [times[0]]
        for earlier, later in pairwise(times):
            since = earlier if later - earlier <= LONGEST_LULL else later - 5 * SECOND
            notches += range(since - since % SECOND + SECOND, later + 1, SECOND)
        return notches if len(notches) > 1 and notches[-1] == times[-1] else [*notches, times[-1]]
