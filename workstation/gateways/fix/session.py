"""The FIXT.1.1 session layer: logon, heartbeats, sequence numbers, and resending. A service is built on it."""

import re
from time import monotonic
from typing import ClassVar

from workstation.gateways import credentials
from workstation.gateways.connection import ALLOWANCE, Connection, Frame, Hangup
from workstation.gateways.conversation import Conversation
from workstation.gateways.credentials import Login
from workstation.gateways.fix import codec, framing, header
from workstation.gateways.fix.codec import Fields, Invalid, Message
from workstation.gateways.fix.dictionary import SESSION
from workstation.rooms import threads

SHORTEST_HEARTBEAT, LONGEST_HEARTBEAT = 10, 3600
GRACE = 1.2  # of a heartbeat interval, before a test request and again before hanging up
ASK_AGAIN_SECONDS = 5
_GAP_FILLED = ("A", "0", "1", "2", "4", "5")


class FixSession(Conversation[Message]):
    service: ClassVar[str]
    requests: ClassVar[tuple[str, ...]] = ()  # the business messages that it takes
    recovers: ClassVar[bool] = True  # its numbers go on from the last connection, and its messages are sent again

    def __init__(self, connection: Connection, login: Login, logon: bytes, *, check_time: bool) -> None:
        super().__init__(connection, login, self.service, trades=self.service == "fix")
        self._logon, self._check_time = logon, check_time
        said = codec.said_in(logon)
        self._parties: Fields = {49: said["56"], 56: said["49"]}
        self._interval = SHORTEST_HEARTBEAT
        self._status: int | None = None  # for the Logout
        self._asked = self._tested = 0.0  # when a resend and a heartbeat were last asked for
        self._highest = 0  # of the numbers that have come

    async def request(self, message: Message, raw: bytes) -> None:
        raise NotImplementedError

    async def greet(self, missed: list[Message]) -> None:
        """What was missed is numbered before the Logon, so the client finds a gap and asks for it."""
        self.log.received(_masked(self._logon))
        try:
            self._check_clock(codec.said_in(self._logon))
            logon, session = header.decode(self._logon).fields, self.log.session
        except Invalid as fault:
            raise Hangup(str(fault)) from None
        self._check_terms(logon)
        if logon.get(141):
            self.log.reset()
        elif logon[34] < session.next_in:
            raise Hangup(f"MsgSeqNum too low, expecting {session.next_in} but received {logon[34]}")
        else:
            self.catch_up(missed)
            self.unsend()
        await self._accept(logon)
        if logon.get(141):
            self.catch_up(missed)
        self._in_turn(logon[34])

    def send(self, message: Message) -> None:
        """An ExecID is the count of all that the session has sent."""
        session = self.log.session
        fields = message.fields | {17: session.total + 1}
        raw = codec.encode(Message(message.type, fields), self._header(session.next_out))
        self.log.sent(raw, kept=self.recovers and message.type not in _GAP_FILLED)
        self.write(raw)

    async def receive(self, frame: Frame) -> None:
        raw = frame.raw
        self.log.received(_masked(raw))
        if why := framing.why_garbled(raw):
            return self.log.note(f"A garbled message was ignored: {why}")
        said = codec.said_in(raw)
        if not re.fullmatch("[0-9]{1,15}", said.get("34", "")):
            raise Hangup("MsgSeqNum is missing")
        number, type, expected = int(said["34"]), said["35"], self.log.session.next_in
        unnumbered = type == "4" and said.get("123") != "Y"
        restarts = (type, number, said.get("141")) == ("A", 1, "Y") and said.get("43") != "Y"
        if number == expected and not unnumbered:
            self._in_turn(number)
        try:
            self._check_clock(said)
            if number == expected or unnumbered or restarts or (number > expected and type in ("2", "5")):
                await self._take(header.decode(raw), frame)
            elif number < expected and said.get("43") == "Y":
                header.check_first_sending(said)
            elif number < expected:
                raise Hangup(f"MsgSeqNum too low, expecting {expected} but received {number}")
        except Invalid as fault:
            self._reject(number, type, fault)
        if number > expected and not unnumbered:
            self._in_turn(number)
        return None

    async def keep_alive(self) -> None:
        now, patience = monotonic(), GRACE * self._interval
        if self.connection.is_silent:
            raise Hangup("No answer to a TestRequest")
        if now - self.connection.heard > patience and self._tested < self.connection.heard:
            self._tested = now
            self.send(Message("1", {112: codec.timestamp()}))
        elif now - self.connection.spoke >= self._interval:
            self.send(Message("0", {}))

    async def log_out(self, why: str) -> None:
        if not self.connection.lost:
            self.send(Message("5", {1409: 100 if self.connection.malformed else self._status, 58: why}))

    def refuse(self, message: Message, reason: int, text: str) -> None:
        self.send(Message("j", {45: message.fields[34], 372: message.type, 380: reason, 58: text}))

    def _reject(self, number: int, type: str, fault: Invalid) -> None:
        """A wrong CompID or a wrong time also ends the session."""
        self.send(Message("3", {45: number, 371: fault.tag, 372: type[:10], 373: fault.reason, 58: str(fault)}))
        if fault.reason in (9, 10):
            self._status = 9 if fault.reason == 9 else None
            raise Hangup(str(fault))

    async def _take(self, message: Message, frame: Frame) -> None:
        fields = message.fields
        if (fields[49], fields[56]) != (self._parties[56], self._parties[49]):
            raise Invalid(9, 49, "The CompIDs are not this session's")
        if fields.get(50, self.login.name).upper() != self.login.name:
            raise Invalid(9, 50, "SenderSubID is not this session's user")
        if message.type in SESSION:
            await self._administer(message)
        elif message.type not in self.requests:
            self.refuse(message, 3, "This service does not take that message")
        elif frame.over_limit:
            self.refuse(message, 0, f"More than {ALLOWANCE} messages in a second")
        else:
            await self.request(message, frame.raw)

    async def _administer(self, message: Message) -> None:
        fields, session = message.fields, self.log.session
        match message.type:
            case "1":
                self.send(Message("0", {112: fields[112]}))
            case "2":
                await self._resend(max(fields[7], 1), min(fields[16] or session.next_out, session.next_out - 1))
            case "4" if fields[36] < session.next_in:
                raise Invalid(5, 36, "NewSeqNo cannot go back")
            case "4":
                session.next_in = fields[36]
            case "5":
                self._status = 4
                raise Hangup("Logged out")
            case "A" if fields.get(141) and fields[34] == 1:
                await self._restart_numbers(fields)
            case "A":
                raise Hangup("The session is logged on already")

    async def _accept(self, logon: Fields) -> None:
        if 925 in logon:
            await threads.query(credentials.change_password, self.login, logon[925])
        self._interval = logon[108]
        self.connection.longest_silence = 2 * GRACE * self._interval
        self.send(Message("A", {98: 0, 108: self._interval, 141: logon.get(141), 1409: int(925 in logon), 1137: 9}))

    async def _restart_numbers(self, logon: Fields) -> None:
        """Answer a Logon in a live session. It needs the password only to change it, but may not give a wrong one."""
        self._check_terms(logon)
        if 554 in logon or 925 in logon:
            name, password = logon.get(553, self.login.name), logon.get(554, "")
            found = await threads.query(credentials.find, name, password, self.connection.address)
            if found is None or found.credential != self.login.credential:
                raise Hangup("The user or the password is not this session's")
        await self.flush()  # what has the old numbers must be stored before they are forgotten
        self.log.reset()
        self._highest = 0
        await self._accept(logon)
        self._in_turn(1)

    def _in_turn(self, number: int) -> None:
        """Count a message, or ask for all from the first that is missing. What came early is then sent again too."""
        session, waiting = self.log.session, self._highest >= self.log.session.next_in
        self._highest = max(self._highest, number)
        if number == session.next_in:
            session.next_in += 1
        elif not (waiting and monotonic() - self._asked < ASK_AGAIN_SECONDS):
            self._asked = monotonic()
            self.send(Message("2", {7: session.next_in, 16: 0}))

    async def _resend(self, first: int, last: int) -> None:
        await self.flush()
        self.log.note(f"Sent again: {first} to {last}")
        async for rows in self.log.replay(first, last):
            for number, raw in rows:
                self._fill_gap(first, number)
                pairs = codec.pairs_of(raw)[2:-1]
                at = next(n for n, (tag, _) in enumerate(pairs) if tag == "52")
                pairs[at : at + 1] = [("43", "Y"), ("52", codec.timestamp()), ("122", pairs[at][1])]
                self.write(codec.frame(pairs))
                first = number + 1
            await self.flush()
        self._fill_gap(first, last + 1)

    def _fill_gap(self, first: int, next: int) -> None:
        if first < next:
            fields = self._header(first)
            self.write(codec.encode(Message("4", {123: True, 36: next}), fields | {43: True, 122: fields[52]}))

    def _header(self, number: int) -> Fields:
        return self._parties | {34: number, 57: self.login.name, 52: codec.timestamp()}

    def _check_clock(self, said: dict[str, str]) -> None:
        if self._check_time:
            header.check_clock(said)

    def _check_terms(self, logon: Fields) -> None:
        for failed, status, text in (
            (logon.get(50, self.login.name).upper() != self.login.name, 9, "SenderSubID must be the user's name"),
            (logon[108] < SHORTEST_HEARTBEAT, 101, f"HeartBtInt must be at least {SHORTEST_HEARTBEAT}"),
            (logon[108] > LONGEST_HEARTBEAT, None, f"HeartBtInt must be at most {LONGEST_HEARTBEAT}"),
            (
                not re.fullmatch("[!-~]{8,10}", logon.get(925, "unchanged")),
                3,
                "A password has 8 to 10 ASCII characters",
            ),
            (not (self.recovers or logon.get(141)), None, "This service needs ResetSeqNumFlag"),
        ):
            if failed:
                self._status = status
                raise Hangup(text)


def _masked(raw: bytes) -> bytes:
    return re.sub(rb"((?<![0-9])(?:554|925)=)[^\x01]*", rb"\1***", raw)
