"""A room's one writer: a task that takes a batch of requests, applies them, commits, and only then answers and draws.

Everything else reaches the engine by handing this task a function, so nothing is ever shown that is not on disk.
"""

import asyncio
import contextlib
import contextvars
import logging
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterable
from time import monotonic
from typing import Any, NamedTuple, Protocol, TypeVar

from django.db import Error

from engine.reference.times import SECOND
from workstation.journal import snapshots, store
from workstation.journal.models import Run
from workstation.rooms import housekeeping, threads
from workstation.rooms.state import RoomState, read_roster
from workstation.rooms.workers import OneWorker

T = TypeVar("T")
log = logging.getLogger(__name__)

FRAME = 0.1  # seconds between pictures
QUIET_FRAME, LIVELY = 2, 1.2  # the same in a room where nothing moves, and for how long a stir counts
SHORTEST_DRAWING = 0.001
DRAWING_SHARE = 1.6  # times as long as the batch before it took, so that under load neither starves the other
IDLE = 60  # seconds after which a room with nobody in it leaves memory
LONGEST_TICK = 2  # seconds; after a longer stall, such as a laptop's sleep, the clock goes on from where it was
MOST_WAITING = 5000


class RoomUnavailable(Exception):
    """The request had no effect. The argument names the rule that words it."""


class Watcher(Protocol):
    """A screen that is kept up to date. `user` is None for the exchange."""

    @property
    def user(self) -> str | None: ...

    @property
    def identity(self) -> str: ...

    async def show(self, state: RoomState, frame: int) -> None:
        """Send what has changed. It must not wait for the other end."""

    def recheck(self) -> None:
        """Meet the access check again soon, and hang up if its answer has changed."""

    def dismiss(self) -> None:
        """Hang up. The browser connects again, and meets the access check again."""


class Follower(Protocol):
    def follow(self, commit: store.Commit) -> None:
        """A page is on disk. Nobody has been answered yet."""

    def dismiss(self) -> None:
        """No more pages come."""


class _Job(NamedTuple):
    work: Callable[[RoomState], Any]
    changes: bool
    done: "asyncio.Future[Any]"


class LiveRoom:
    def __init__(self, room: int, workers: OneWorker, on_close: Callable[[], object]) -> None:
        self.room = room
        self.watchers: set[Watcher] = set()
        self.followers: set[Follower] = set()
        self.attended_until = 0.0  # by a program that calls now and then
        self._jobs: list[_Job] = []
        self._batch: list[_Job] = []
        self._wake = asyncio.Event()
        self._stale = self._closed = self._unattended = False
        self._disconnects = housekeeping.DisconnectWatch()
        self._workers, self._on_close = workers, on_close
        self._writer = self._run = 0
        self._stirred = monotonic()
        self._actions: defaultdict[str, deque[float]] = defaultdict(deque)
        # A view's context belongs to its request, and this task outlives that.
        self._task = asyncio.create_task(self._live(), context=contextvars.Context())

    async def change(self, work: Callable[[RoomState], T]) -> T:
        """Run `work` on the room, and return its result once its effects are on disk."""
        return await self._ask(work, changes=True)

    async def read(self, work: Callable[[RoomState], T]) -> T:
        return await self._ask(work, changes=False)

    async def refresh(self) -> None:
        """Take up the stored seats and the latest run. A room that fails to do so now finds them when it reloads."""
        self.outdate()
        with contextlib.suppress(RoomUnavailable):
            await self.change(lambda state: None)

    def stir(self) -> None:
        """Draw frames at full speed for a while: a screen may need them although the room has not changed."""
        if monotonic() - self._stirred > LIVELY:
            self._wake.set()
        self._stirred = monotonic()

    def outdate(self) -> None:
        self._stale = True
        self.stir()

    def stop(self) -> None:
        self._closed = True
        self._wake.set()

    async def close(self) -> None:
        self.stop()
        await asyncio.wait([self._task])

    def may_act(self, user: str, per_second: int) -> bool:
        """Count one order action against the seat's allowance, which runs on real time."""
        now, recent = monotonic(), self._actions[user]
        while recent and now - recent[0] >= 1:
            recent.popleft()
        if len(recent) >= per_second:
            return False
        recent.append(now)
        return True

    async def _ask(self, work: Callable[[RoomState], T], *, changes: bool) -> T:
        if self._closed or len(self._jobs) >= MOST_WAITING:
            raise RoomUnavailable("not_saved" if self._closed else "room_busy")
        done: asyncio.Future[T] = asyncio.get_running_loop().create_future()
        self._jobs.append(_Job(work, changes, done))
        self._stirred = monotonic()
        self._wake.set()
        return await done

    async def _live(self) -> None:
        try:
            self._writer = await self._workers.claim(self.room)
            if not self._closed:
                await self._work(await threads.query(self._load))
        except (Run.DoesNotExist, store.TakenOver, store.DamagedJournal):
            pass
        except Exception:
            log.exception("room %s cannot go on", self.room)
        finally:
            self._closed = True
            with contextlib.suppress(Error):
                await self._workers.release(self.room)
            self._on_close()
            _fail([*self._batch, *self._jobs])
            _dismiss([*self.watchers, *self.followers])

    async def _work(self, state: RoomState) -> None:
        """A frame is drawn a few screens at a time, so that an order never waits for the whole hall's pictures."""
        last_frame = last_used = self._stirred = monotonic()
        frame = 0
        undrawn: list[Watcher] = []
        while not self._closed and (self.watchers or self.followers or self._jobs or monotonic() - last_used < IDLE):
            quiet = not self._is_running(state) and monotonic() - self._stirred > LIVELY
            pause = 0 if undrawn else last_frame + (QUIET_FRAME if quiet else FRAME) - monotonic()
            with contextlib.suppress(TimeoutError):
                async with asyncio.timeout(pause):
                    await self._wake.wait()
            self._wake.clear()
            self._batch, self._jobs = self._jobs, []
            now = monotonic()
            elapsed = now - last_frame if now - last_frame >= FRAME * 0.95 and not undrawn else 0
            state = await self._turn(state, min(elapsed, FRAME if quiet else LONGEST_TICK))
            if self._batch or self.watchers:
                last_used = now
            if elapsed:
                last_frame, frame, undrawn = now, frame + 1, list(self.watchers)
                state.present = Counter(watcher.user for watcher in self.watchers)
            if undrawn:
                await asyncio.sleep(0)  # the answers leave before more is drawn
                await self._draw(state, frame, undrawn, max(SHORTEST_DRAWING, DRAWING_SHARE * (monotonic() - now)))

    async def _turn(self, state: RoomState, elapsed: float) -> RoomState:
        """Apply the batch, then the time that has passed. If anything fails, none of it happened."""
        try:
            if self._stale:
                self._stale = False
                state = await self._refreshed(state)
            results = [(job, job.work(state)) for job in self._batch if job.changes]
            if elapsed:
                self._tick(state, elapsed)
            if commit := state.take_commit():
                await threads.commit(store.write, commit)
                state.in_trouble, self._stirred = False, monotonic()
                for follower in list(self.followers) if commit.entries else ():
                    follower.follow(commit)
        except (Run.DoesNotExist, store.TakenOver, store.DamagedJournal):
            raise
        except Exception:
            log.exception("room %s goes back to its journal", self.room)
            _fail(self._batch)
            _dismiss(self.followers)
            return await threads.query(self._recover)
        for job, result in results:
            if not job.done.done():
                job.done.set_result(result)
        for job in self._batch:
            if not job.done.done():
                try:
                    job.done.set_result(job.work(state))
                except Exception as error:
                    job.done.set_exception(error)
        return state

    def _is_running(self, state: RoomState) -> bool:
        """The clock runs only while someone is in the room."""
        attended = bool(self.watchers) or monotonic() < self.attended_until
        return state.bound_for is not None or (state.pace.running and attended)

    def _tick(self, state: RoomState, elapsed: float) -> None:
        if state.bound_for is not None:
            state.hurry()
        elif self._is_running(state):
            state.run_until(state.clock + round(elapsed * state.pace.speed * SECOND))
        self._disconnects.look(state)
        state.venue.house()  # a little at a time, so that nobody waits for a whole day's booking
        snapshot_due = state.since_snapshot >= snapshots.EVERY and not state.simulation.scenario.tasks
        if snapshot_due and snapshots.begin_taking(state.run):
            state.since_snapshot = 0
        if self._unattended:
            housekeeping.decide_applications(state)

    async def _refreshed(self, state: RoomState) -> RoomState:
        run, roster = await threads.query(lambda: (latest_run(self.room).pk, read_roster(self.room)))
        if run == state.run:
            state.seat(roster)
        else:
            _dismiss(self.followers)
            state = await threads.query(self._load)
        for watcher in list(self.watchers):
            if watcher.user is not None and watcher.user not in state.venue.members.users:
                watcher.dismiss()
        return state

    async def _draw(self, state: RoomState, frame: int, undrawn: list[Watcher], seconds: float) -> None:
        end = monotonic() + seconds
        while undrawn and monotonic() < end:
            watcher = undrawn.pop()
            try:
                if watcher in self.watchers:
                    await watcher.show(state, frame)
            except Exception:
                log.exception("a screen in room %s could not be drawn", self.room)
                watcher.dismiss()

    def _load(self) -> RoomState:
        run = latest_run(self.room)
        if run.writer != self._writer:
            if run.pk == self._run:
                raise store.TakenOver
            Run.objects.filter(pk=run.pk).update(writer=self._writer)
            run.refresh_from_db()
        self._run = run.pk
        state, self._unattended = RoomState.rebuild(run), run.room.trainer_id is None
        state.seat(read_roster(self.room))
        if commit := state.take_commit():
            store.write(commit)
        return state

    def _recover(self) -> RoomState:
        """The clock stops, so that a full disk is not tried again ten times a second."""
        state = self._load()
        state.stop_in_trouble()
        return state


def latest_run(room: int) -> Run:
    return Run.objects.filter(room=room).latest("pk")


def _dismiss(attending: Iterable[Watcher | Follower]) -> None:
    for one in list(attending):
        one.dismiss()


def _fail(jobs: list[_Job]) -> None:
    for job in jobs:
        if not job.done.done():
            job.done.set_exception(RoomUnavailable("not_saved"))
