"""An OUCH connection."""

from functools import partial

from engine.market.state.venue import Venue
from workstation.gateways import soup, soup_connection
from workstation.gateways.catalogue import Code, Rejection
from workstation.gateways.connection import Connection, Frame, Hangup
from workstation.gateways.conventions import nanoseconds, session_name
from workstation.gateways.conversation import Conversation
from workstation.gateways.layout import Layout, Values
from workstation.gateways.ouch import messages as m
from workstation.gateways.ouch.reports import OuchReporter
from workstation.gateways.ouch.requests import Translator


async def serve(connection: Connection) -> None:
    await OuchSession(connection, await soup_connection.log_in(connection, "ouch")).serve()


class OuchSession(Conversation[bytes]):
    def __init__(self, connection: Connection, request: soup_connection.Request) -> None:
        super().__init__(connection, request.login, "ouch")
        self._request = request
        self._accepted = False

    def new_reporter(self, venue: Venue) -> OuchReporter:
        reporter = OuchReporter(self.login.user, self.books)
        self._translator = Translator(self.login.user, self.books, reporter.tokens)
        return reporter

    def begin_run(self) -> None:
        super().begin_run()
        self.log.reset()

    async def greet(self, missed: list[bytes]) -> None:
        session = session_name(self.log.session.run)
        if not self._request.wants(session):
            self.write(soup.NO_SUCH_SESSION)
            raise Hangup(f"The client asked for another session than {session}")
        self.catch_up(missed)
        self.unsend()
        answer, first = self._request.answer(session, self.log.session.next_out)
        self.log.note(f"Logged in to {session} from {self.connection.address}, to go on from message {first}")
        await self.log.save()
        await self.connection.send(answer)
        async for rows in self.log.replay(first, self.log.session.next_out - 1):
            await self.connection.send(b"".join(soup.packet(b"S", raw) for _, raw in rows))
        self._accepted = True

    def send(self, message: bytes) -> None:
        self.log.sent(message)
        self.write(soup.packet(b"S", message))

    async def receive(self, frame: Frame) -> None:
        if (raw := soup_connection.payload_of(frame.raw)) is None:
            return
        self.log.received(raw)
        layout, values = m.read_request(raw)
        to = self._translator
        try:
            if frame.over_limit:
                raise Rejection(Code.GEN_CDC_INT_CLOSED)
            if layout is m.MASS_QUOTE:
                await self._quote(raw, values)
            else:
                ways = {m.ENTER: to.enter, m.REPLACE: to.replace, m.CANCEL: to.cancel, m.CANCEL_BY_ID: to.cancel_by_id}
                await self.submit(raw, partial(ways[layout], values))
        except Rejection as rejection:
            self._reject(m.QUOTE_REJECTED if layout is m.MASS_QUOTE else m.REJECTED, values, rejection)

    async def keep_alive(self) -> None:
        await soup_connection.keep_alive(self.connection)

    async def log_out(self, why: str) -> None:
        if self._accepted and await soup_connection.is_over(self.login.room, self.log.session.run):
            self.write(soup.END_OF_SESSION)

    async def _quote(self, raw: bytes, values: Values) -> None:
        self._translator.require_fresh(values["token"])
        if not 0 < len(entries := values["entries"]) <= m.MOST_QUOTES:
            raise Rejection(Code.DE_INVALID_NUMBER_OF_QUOTES)
        if all(entry["bid"] == entry["offer"] != 0 for entry in entries):
            raise Rejection(Code.ME_MATCH_MEM_CRS_NOT_ALLOWED)
        for entry in entries:
            try:
                await self.submit(raw, partial(self._translator.quote, values, entry))
            except Rejection as rejection:
                self._reject(m.QUOTE_REJECTED, values | {"book": entry["book"]}, rejection)

    def _reject(self, layout: Layout, values: Values, rejection: Rejection) -> None:
        self.send(layout.pack(**values, time=nanoseconds(self.clock), code=rejection.code))
