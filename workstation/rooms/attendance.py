"""Being in a live room without a screen: keeping its clock running, and following its journal."""

from collections import deque
from collections.abc import Callable
from typing import TypeVar

from workstation.journal.store import Commit
from workstation.rooms import hub
from workstation.rooms.live import LiveRoom, RoomUnavailable
from workstation.rooms.state import RoomState

T = TypeVar("T")
MOST_UNREAD = 50_000  # pages


class Attendance:
    """`commits` are the run's pages from `first_page` on, each once it is on disk. `wake` is called at any news.

    It has `ended` when the room closes, starts again or goes back to its journal, or `user` loses their seat.
    One that is `of_member` also ends, and cannot begin, while the exchange's site is lost.
    """

    room: LiveRoom

    def __init__(self, room: int, wake: Callable[[], None], identity: str = "", user: str | None = None) -> None:
        self._room = room
        self.identity = identity
        self.user = user
        self.of_member = bool(identity)
        self.commits: deque[Commit] = deque()
        self.ended = self.doubted = False
        self.run = self.first_page = self.clock = 0
        self._wake = wake

    async def begin(self, look: Callable[[RoomState], T], *, watching: bool = True, following: bool = True) -> T:
        """Gives what `look` sees just before the first page. Only one that is `watching` keeps the clock running."""

        def join(state: RoomState) -> T:
            if self.of_member and state.site_is_lost:
                raise RoomUnavailable("site_is_lost")
            self.run, self.first_page, self.clock = state.run, state.pages, state.clock
            if watching and not self.ended:
                self.room.watchers.add(self)
            if following and not self.ended:
                self.room.followers.add(self)
            return look(state)

        self.room = hub.live_room(self._room)
        return await self.room.read(join)

    def follow(self, commit: Commit) -> None:
        self.commits.append(commit)
        self._wake()
        if len(self.commits) > MOST_UNREAD:
            self.dismiss()

    async def show(self, state: RoomState, frame: int) -> None:
        self.clock = state.clock
        if state.run != self.run or (self.of_member and state.site_is_lost):
            self.dismiss()

    def recheck(self) -> None:
        self.doubted = True
        self._wake()

    def dismiss(self) -> None:
        self.ended = True
        if self.run:
            self.room.watchers.discard(self)
            self.room.followers.discard(self)
        self._wake()
