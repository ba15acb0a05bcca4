"""The sides of the trades that have not been cleared."""

from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct

from engine.clearing.accounts import Account
from engine.market.events import Holder, Traded
from engine.market.state.packing import pack_many, unpack_many
from engine.market.state.trade_book import Line
from engine.matching.order import Order
from engine.reference.terms import Side

Key = tuple[int, Side]  # a trade's number, and one side of it


class Fill(NamedTuple):
    trade: Traded
    side: Side
    holder: Holder
    account: Account
    maker: bool  # for a market maker account, in a series that its member makes
    value: Decimal  # lira

    @property
    def order(self) -> Order:
        return self.trade.buy if self.side == "buy" else self.trade.sell

    @property
    def line(self) -> Line:
        return Line(self.trade, self.side, self.holder)


class Fills(Struct):
    """The fills in the order of booking. Trading only adds to them, so saved ones stay packed until they are read."""

    packed: list[bytes] = []
    unpacked: dict[Key, Fill] = {}  # the later ones
    of_member: dict[str, dict[Key, None]] = {}

    def __getitem__(self, key: Key) -> Fill:
        return self.unpacked.get(key) or self.all()[key]

    def of(self, member: str) -> list[Fill]:
        every = self.all()
        return [every[key] for key in self.of_member.get(member, ())]

    def add(self, fills: Iterable[Fill]) -> None:
        for fill in fills:
            self.unpacked[key := (fill.trade.number, fill.side)] = fill
            self.of_member.setdefault(fill.holder.member, {})[key] = None

    def pop(self, key: Key) -> Fill:
        fill = self[key]
        del self.unpacked[key], self.of_member[fill.holder.member][key]
        return fill

    def pack(self) -> None:
        self.packed += pack_many(list(self.unpacked.values()))
        self.unpacked, self.of_member = {}, {}

    def all(self) -> dict[Key, Fill]:
        if self.packed:
            fills = [*unpack_many(self.packed, list[Fill]), *self.unpacked.values()]
            self.packed, self.unpacked, self.of_member = [], {}, {}
            self.add(fills)
        return self.unpacked
