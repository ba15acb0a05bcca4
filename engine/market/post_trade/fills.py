"""The sides of the trades that have not been cleared."""

import zlib
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple

from msgspec import msgpack

from engine.clearing.accounts import Account
from engine.market.events import Holder, Traded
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


class Fills(Mapping[Key, Fill]):
    """In the order of booking. Trading only adds to them, so a snapshot keeps them packed until someone reads them."""

    def __init__(self, fills: Iterable[Fill] = ()) -> None:
        self._packs: list[bytes] = []
        self._open: dict[Key, Fill] = {}
        self._of_member: dict[str, dict[Key, None]] = {}
        self.add(fills)

    def __getitem__(self, key: Key) -> Fill:
        return self._open.get(key) or self._all()[key]

    def __iter__(self) -> Iterator[Key]:
        return iter(self._all())

    def __len__(self) -> int:
        return len(self._all())

    def each(self) -> Iterable[Fill]:
        return self._all().values()

    def of(self, member: str) -> list[Fill]:
        every = self._all()
        return [every[key] for key in self._of_member.get(member, ())]

    def add(self, fills: Iterable[Fill]) -> None:
        for fill in fills:
            self._open[key := (fill.trade.number, fill.side)] = fill
            self._of_member.setdefault(fill.holder.member, {})[key] = None

    def pop(self, key: Key) -> Fill:
        fill = self[key]
        del self._open[key], self._of_member[fill.holder.member][key]
        return fill

    def pack(self) -> None:
        if self._open:
            self._packs.append(zlib.compress(msgpack.encode(list(self._open.values())), 1))
            self._open, self._of_member = {}, {}

    def _all(self) -> dict[Key, Fill]:
        if self._packs:
            packs, later = self._packs, self._open.values()
            self._packs, self._open, self._of_member = [], {}, {}
            for pack in packs:
                self.add(msgpack.decode(zlib.decompress(pack), type=list[Fill]))
            self.add(later)
        return self._open
