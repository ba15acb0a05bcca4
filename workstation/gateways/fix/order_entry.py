"""The order entry service. What the room decided is reported from the journal, and the rest is answered here."""

from collections.abc import Callable
from functools import partial

from engine.market import commands as cmd
from engine.market.state.venue import Venue
from workstation.gateways.catalogue import Code, Rejection, code_of, refusal_in, text_of
from workstation.gateways.fix.codec import Fields, Message
from workstation.gateways.fix.reports import NAMED_BY, OrderReporter, rejection_of
from workstation.gateways.fix.requests import Translator
from workstation.gateways.fix.session import FixSession

MOST_QUOTES = 100
_DUPLICATE = Rejection(Code.DE_DUPLICATE_TOKEN, "The identifier has been used today")


class OrderEntry(FixSession):
    service = "fix"
    requests = ("D", "F", "G", "i", "R", "BE", "AE")

    def new_reporter(self, venue: Venue) -> OrderReporter:
        self._orders = OrderReporter(self.login.user, self.books, self.market)
        self._translator = Translator(self.login.user, self.books, self._orders.names)
        return self._orders

    async def request(self, message: Message, raw: bytes) -> None:
        fields, to = message.fields, self._translator
        seen = message.type in NAMED_BY and fields[NAMED_BY[message.type]] in self._orders.names
        if seen and (fields.get(43) or fields.get(97)):
            return
        ways = {"D": to.enter, "F": to.cancel, "G": to.replace, "AE": to.report, "R": to.request_quote}
        try:
            if seen:
                raise _DUPLICATE
            if message.type in ways:
                await self.submit(raw, partial(ways[message.type], fields))
            else:
                await (self._quote if message.type == "i" else self._suspend)(fields, raw)
        except Rejection as rejection:
            meant = to.order_named(fields) if message.type in ("F", "G") else None
            order = self._orders.known(meant)
            self.send(rejection_of(message, self.clock, rejection.code, rejection.text, order))

    async def _quote(self, fields: Fields, raw: bytes) -> None:
        """Enter a mass quote. Only its failures are acknowledged."""
        entries, failures = [entry for group in fields[296] for entry in group[295]], {}
        if len(entries) > MOST_QUOTES:
            raise Rejection(Code.DE_INVALID_NUMBER_OF_QUOTES, f"At most {MOST_QUOTES} entries")
        for n, entry in enumerate(entries, 1):
            try:
                await self._carry_out(raw, partial(self._translator.quote, fields, entry))
            except Rejection as rejection:
                failures[n] = rejection.text
        ack = {117: fields[117], 301: 1, 537: 1, 58: "#".join(failures.values())}
        if len(failures) == len(entries):
            self.send(Message("b", ack | {297: 5, 300: 99}))
        elif failures:
            self.send(Message("b", ack | {297: 0, 296: [{302: 1, 295: [{299: n, 368: 99} for n in failures]}]}))

    async def _suspend(self, fields: Fields, raw: bytes) -> None:
        killed, wanted = fields[924] == 5, fields[553].upper()
        names = await self.read(lambda state: {state.name_of(user).upper(): user for user in state.venue.members.users})
        await self._carry_out(raw, lambda venue, at: cmd.Kill(at, self.login.user, names.get(wanted, ""), killed))
        self.send(Message("BF", fields | {926: 7 if killed else 8}))

    async def _carry_out(self, raw: bytes, translate: Callable[[Venue, int], cmd.Command]) -> None:
        if refused := refusal_in(await self.submit(raw, translate)):
            raise Rejection(code_of(refused), text_of(refused, self.market))
