"""A session's stored numbers and messages. A message is on disk before it is sent, so that it can be sent again."""

from collections.abc import AsyncIterator

from django.db import transaction

from workstation.gateways.models import Message, Session
from workstation.rooms import threads

REPLAYED_AT_ONCE = 500
KEPT_UNNUMBERED = 5000  # the latest, for the trainer to read
_NUMBERS = ("run", "page", "next_in", "next_out", "total")


class Log:
    def __init__(self, session: Session) -> None:
        self.session = session
        self._unsaved: list[Message] = []
        self._reset = False
        self._since_pruning = KEPT_UNNUMBERED

    @classmethod
    async def open(cls, credential: int, service: str) -> "Log":
        found = await threads.query(lambda: Session.objects.get_or_create(credential_id=credential, service=service))
        return cls(found[0])

    @classmethod
    async def remark(cls, credential: int, service: str, text: str) -> None:
        """Store a note for the trainer from outside the session, whose numbers stay as they are."""
        session = (await cls.open(credential, service)).session
        await threads.commit(lambda: session.messages.create(direction="note", raw=text.encode()))

    def received(self, raw: bytes) -> None:
        self._unsaved.append(Message(session=self.session, direction="in", raw=raw))

    def note(self, text: str) -> None:
        self._unsaved.append(Message(session=self.session, direction="note", raw=text.encode()))

    def sent(self, raw: bytes, *, kept: bool = True) -> None:
        """Store an outgoing message under the next number. Only one that is `kept` can be sent again."""
        session = self.session
        self._unsaved.append(
            Message(session=session, direction="out", number=session.next_out if kept else None, raw=raw)
        )
        session.next_out += 1
        session.total += 1

    def reset(self) -> None:
        self.session.next_in = self.session.next_out = 1
        self._reset = True

    async def save(self) -> None:
        if self._unsaved:
            messages, self._unsaved = self._unsaved, []
            await threads.commit(self._write, messages)

    async def replay(self, first: int, last: int) -> AsyncIterator[list[tuple[int, bytes]]]:
        """The kept messages in this range, in batches, each with its number."""
        while first <= last and (rows := await threads.query(self._read, first, last)):
            yield rows
            first = rows[-1][0] + 1

    def _read(self, first: int, last: int) -> list[tuple[int, bytes]]:
        rows = self.session.messages.filter(number__range=(first, last)).order_by("number")[:REPLAYED_AT_ONCE]
        return [(number or 0, bytes(raw)) for number, raw in rows.values_list("number", "raw")]

    @transaction.atomic
    def _write(self, messages: list[Message]) -> None:
        """A session that was deleted with its room stores nothing, and its client is still told of the end."""
        stored, numbers = self.session.messages, {name: getattr(self.session, name) for name in _NUMBERS}
        if not Session.objects.filter(pk=self.session.pk).update(**numbers):
            return
        if self._reset:
            stored.exclude(number=None).update(number=None)
            self._reset = False
        Message.objects.bulk_create(messages)
        self._since_pruning += len(messages)
        if self._since_pruning > KEPT_UNNUMBERED:
            self._since_pruning, unnumbered = 0, stored.filter(number=None)
            for oldest in unnumbered.order_by("-pk").values_list("pk", flat=True)[
                KEPT_UNNUMBERED : KEPT_UNNUMBERED + 1
            ]:
                unnumbered.filter(pk__lte=oldest).delete()
