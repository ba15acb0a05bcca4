"""The reference data service: a snapshot of the instruments, their states and their limits, and then what changes."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from engine.market import events as ev
from engine.market.state.listing import Listing
from engine.market.state.venue import Venue
from engine.reference.contracts import Contract
from engine.reference.editions import State
from engine.reference.prices import to_decimal
from engine.simulation.journal_entry import JournalEntry
from workstation.gateways.catalogue import Rejection
from workstation.gateways.conventions import product_number, short_sale_rule, tick_bands
from workstation.gateways.fix import terms
from workstation.gateways.fix.codec import Fields, Message, timestamp
from workstation.gateways.fix.requests import find_contract
from workstation.gateways.fix.session import FixSession
from workstation.rooms.state import RoomState

AT_ONCE = 100  # messages between two turns of the event loop
_CHANGES = (ev.Listed, ev.Respecified, ev.DayBegan, ev.StateChanged, ev.InterludeChanged, ev.HaltChanged, ev.LimitsSet)
_SEGMENTS = {"stock": "SS", "index": "IN", "currency": "CR"}


class _Standing(NamedTuple):
    contract: Contract
    state: State
    prices: tuple[int | None, int | None, int, int]  # the limits, the base price and the previous close


class ReferenceData(FixSession):
    service = "reference"
    requests = ("BW", "c", "e", "pp")
    recovers = False
    _told: dict[str, _Standing] | None = None  # from the subscription on
    _stale = False
    _number = 0

    def new_reporter(self, venue: Venue) -> "ReferenceData":
        self._states = venue.edition.states
        return self

    def follow(self, entry: JournalEntry) -> list[Message]:
        self._stale = self._stale or any(isinstance(event, _CHANGES) for event in entry.events)
        return []

    async def keep_alive(self) -> None:
        if self._told is not None and self._stale:
            self._stale, before = False, self._told
            self._told = await self.read(_standings)
            await self._stream(self._changes(before, self._told))
        await super().keep_alive()

    async def request(self, message: Message, raw: bytes) -> None:
        fields = message.fields
        if message.type == "BW":
            return await self._subscribe(fields)
        try:
            code = find_contract(self.books, fields).code
        except Rejection:
            return self.refuse(message, 2, "Unknown instrument")
        standing = await self.read(lambda state: _standing(state.venue.listings[code]))
        answer = {"c": self._definition, "e": self._state, "pp": self._prices}[message.type](standing)
        return await self._stream([Message(answer.type, answer.fields | {320: fields.get(320), 324: fields.get(324)})])

    async def _subscribe(self, fields: Fields) -> None:
        wanted = fields.get(1351, [{1355: "R"}])
        outcome = 3 if self._told is not None else 0
        outcome = (
            1 if any(one[1355] != "R" for one in wanted) else 2 if any(one.get(1183) for one in wanted) else outcome
        )
        self.send(Message("BX", {1353: fields[1346], 1346: fields[1346], 1347: 1, 1348: outcome}))
        if not outcome:
            self._stale = False
            self._told = await self.read(_standings)
            await self._stream([Message("BU", {1394: 1, 1301: self.market.upper()}), self._sessions()])
            for tell in (self._definition, self._state, self._prices):
                await self._stream(map(tell, self._told.values()))

    async def _stream(self, messages: Iterable[Message]) -> None:
        for n, message in enumerate(messages, 1):
            self._number += 1
            self.send(Message(message.type, message.fields | {1180: "R", 1181: self._number, 1350: self._number - 1}))
            if n % AT_ONCE == 0:
                await self.flush()

    def _changes(self, before: dict[str, _Standing], now: dict[str, _Standing]) -> Iterator[Message]:
        for code in before.keys() - now.keys():
            yield Message("BP", self._definition(before[code]).fields | {980: "D", 965: "2"})
        for code, standing in now.items():
            old = before.get(code)
            if old is None or old.contract != standing.contract:
                yield Message("BP", self._definition(standing).fields | {980: "M" if old else "A"})
            for part, tell in ((1, self._state), (2, self._prices)):
                if old is None or old[part] != standing[part]:
                    yield Message(tell(standing).type, tell(standing).fields | {325: True})

    def _sessions(self) -> Message:
        sessions = [
            {
                336: state.name,
                1326: state.name,
                1237: [{40: "1"}] * ("market" in state.order_types),
                1239: [{59: code} for code in "34" if terms.VALIDITIES[code] in state.validities],
                21024: state.evening,
            }
            for state in self._states
        ]
        return Message("BJ", {386: sessions})

    def _definition(self, standing: _Standing) -> Message:
        contract, books = standing.contract, self.books
        option, security = contract.option, contract.security
        ticks = [
            {1206: contract.decimal(first), 1207: last and contract.decimal(last), 1208: contract.decimal(tick)}
            for tick, first, last in tick_bands(contract)
        ]
        lots = [{1093: "2", 1231: 1, 21012: contract.max_quantity, 21013: security.least_quantity if security else 1}]
        segment = (
            security.segment
            if security
            else _SEGMENTS.get(contract.kind, contract.kind[:2].upper()) + "FO"[bool(option)]
        )
        fields = terms.instrument(books, contract.code) | {
            107: security and security.name,
            167: product_number(contract),
        }
        fields |= {231: contract.size, 15: contract.currency, 21008: contract.partition, 21032: contract.kind, 965: "1"}
        fields |= {
            1310: [{1301: self.market.upper(), 1300: segment, 1205: ticks, 1234: lots}],
            21072: contract.decimals,
        }
        fields |= {
            21031: "NS" if contract.flexible or contract.adjusted else "S",
            325: False,
            60: timestamp(self.clock),
        }
        legs = zip(contract.legs or (), "CB", strict=False)
        fields[555] = [{600: leg, 602: books.ids[leg], 603: "M", 623: 1, 624: side} for leg, side in legs]
        if security:
            fields |= {5011: security.largest_value, 8000: short_sale_rule(security)}
        else:
            fields |= {541: contract.expiry, 200: f"{contract.expiry:%Y%m}", 711: [{311: contract.underlying}]}
        if option:
            fields |= {201: int(option.right == "call"), 202: to_decimal(option.strike, option.decimals), 1194: 0}
        return Message("d", fields)

    def _state(self, standing: _Standing) -> Message:
        state = {336: standing.state.name, 326: 2 if standing.state.halt else 3, 325: False}
        return Message("f", terms.instrument(self.books, standing.contract.code) | state)

    def _prices(self, standing: _Standing) -> Message:
        contract = standing.contract
        lower, upper, base, close = (None if one is None else contract.decimal(one) for one in standing.prices)
        prices = {1148: lower, 1149: upper, 1150: base, 21003: base, 140: close, 325: False, 60: timestamp(self.clock)}
        return Message("pr", terms.instrument(self.books, contract.code) | prices)


def _standings(state: RoomState) -> dict[str, _Standing]:
    return {code: _standing(listing) for code, listing in state.venue.listings.items() if not listing.expired}


def _standing(listing: Listing) -> _Standing:
    lower, upper = (listing.lower, listing.upper) if listing.limited else (None, None)
    return _Standing(listing.contract, listing.state, (lower, upper, listing.base_price, listing.previous))
