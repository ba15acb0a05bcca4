"""A graph of the engine's objects as plain data, and back. The data can name only our own classes.

Every value has a place in one pool, and a container is a list of places. Like values lie together, so that they are
read back many at a time: leaves by msgspec, and tuples, orders, trades and containers by `map` and `zip`.
"""

import sys
from array import array
from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import repeat
from typing import Any

from msgspec import Struct, msgpack
from msgspec.structs import astuple

from engine.market.events import Traded
from engine.matching.order import Order

BATCH = 10_000  # values that are read without another thread getting a turn
_PLAIN = (int, str, bytes, bool, type(None), Decimal, date)
_NUMEROUS = (Order, Traded)  # taken apart like tuples, so that they share their texts and numbers
_CONTAINERS = (dict, list, set, frozenset, tuple, deque, defaultdict, Counter)
_NAMED: dict[str, Any] = {kind.__name__: kind for kind in (*_PLAIN, *_CONTAINERS, Fraction)}


class _Batch(Struct, array_like=True):
    """Values of one kind. Leaves are `encoded` whole, and tuples of one length as a column of places for each item.
    A column that is the same throughout has its place only once."""

    kind: str
    places: bytes
    encoded: bytes
    columns: list[bytes]


class _Shell(Struct, array_like=True):
    """A container or an object. `setting` is a deque's bound, or the name of a defaultdict's factory."""

    kind: str
    place: int
    setting: int | str | None
    keys: bytes
    values: bytes


class _Frozen(Struct, array_like=True):
    size: int
    batches: list[_Batch]
    shells: list[_Shell]


def freeze(roots: Sequence[object], given: Sequence[object]) -> bytes:
    """The attributes of the `roots`, and all that they reach but for what is `given`."""
    return _Freezer(roots, given).frozen()


def thaw(data: bytes, roots: Sequence[object], given: Sequence[object]) -> None:
    """Set the attributes of the `roots`."""
    frozen = msgpack.decode(data, type=_Frozen)
    pool: list[Any] = [*roots, *given]
    pool += repeat(None, frozen.size - len(pool))
    for shell in frozen.shells[len(roots) :]:
        pool[shell.place] = _empty(shell)

    def at(places: bytes) -> Iterator[Any]:
        return map(pool.__getitem__, array("I", places))

    for batch in frozen.batches:
        kind = _find(batch.kind)
        if batch.encoded:
            values: Iterable[object] = msgpack.decode(batch.encoded, type=list[kind])  # type: ignore[valid-type]
        else:
            values = _built(kind, [at(one) if len(one) > 4 else repeat(next(at(one))) for one in batch.columns])
        deque(map(pool.__setitem__, array("I", batch.places), values), maxlen=0)
    for shell in frozen.shells:
        target, items = pool[shell.place], at(shell.values)
        if isinstance(target, dict):
            dict.update(target, zip(at(shell.keys), items, strict=True))
        elif isinstance(target, list | deque):
            target.extend(items)
        elif isinstance(target, set):
            target.update(items)
        else:
            for name, item in zip(at(shell.keys), items, strict=True):
                setattr(target, name, item)


class _Freezer:
    def __init__(self, roots: Sequence[object], given: Sequence[object]) -> None:
        self._seen = {id(one): place for place, one in enumerate([*roots, *given])}
        self._size = len(roots) + len(given)
        self._equal: dict[object, int] = {}  # a leaf is kept once, however many copies there are
        self._depths: dict[int, int] = {}  # of the tuples, each of which is made after its items
        self._groups: defaultdict[tuple[int, type, int], list[tuple[int, Any]]] = defaultdict(list)
        self._waiting = deque(enumerate(roots))

    def frozen(self) -> bytes:
        shells = []
        while self._waiting:
            shells.append(self._shell(*self._waiting.popleft()))
        batches = []
        for (depth, kind, _), group in sorted(self._groups.items(), key=lambda item: item[0][0]):
            for first in range(0, len(group), BATCH):
                places, values = zip(*group[first : first + BATCH], strict=True)
                columns = [_column(column) for column in zip(*values, strict=True)] if depth else []
                batches.append(_Batch(_name(kind), _packed(places), b"" if depth else msgpack.encode(values), columns))
        return msgpack.encode(_Frozen(self._size, batches, shells))

    def _shell(self, place: int, value: Any) -> _Shell:
        keys: Iterable[Any] = ()
        items, setting = value, getattr(value, "maxlen", None)
        if isinstance(value, dict):
            keys, items = value, value.values()
            setting = _name(value.default_factory) if isinstance(value, defaultdict) else None
        elif not isinstance(value, list | set | deque):
            keys = getattr(value, "__slots__", None) or vars(value)
            items = [getattr(value, name) for name in keys]
        return _Shell(
            _name(type(value)), place, setting, _packed(map(self._place, keys)), _packed(map(self._place, items))
        )

    def _place(self, value: Any) -> int:
        kind = type(value)
        if kind is int or kind is str:
            return self._equal.get(value) or self._leaf(value, value)
        if (place := self._seen.get(id(value))) is None:
            if kind in _PLAIN or (isinstance(value, Struct) and kind not in _NUMEROUS):
                key = (kind, msgpack.encode(value))
                place = self._equal.get(key) or self._leaf(value, key)
            elif isinstance(value, tuple | frozenset | Fraction | Struct):
                items = list(map(self._place, _items(value)))
                depth = self._depths[place := self._new()] = 1 + max(map(self._depths.get, items, repeat(0)), default=0)
                self._groups[depth, kind, len(items)].append((place, items))
            else:
                self._waiting.append((place := self._new(), value))
            self._seen[id(value)] = place
        return place

    def _leaf(self, value: object, key: object) -> int:
        place = self._equal[key] = self._new()
        self._groups[0, type(value), 0].append((place, value))
        return place

    def _new(self) -> int:
        self._size += 1
        return self._size - 1


def _items(value: Any) -> Iterable[Any]:
    if isinstance(value, Struct):
        return astuple(value)
    return value.as_integer_ratio() if isinstance(value, Fraction) else iter(value)


def _column(places: Sequence[int]) -> bytes:
    return _packed(places[:1] if places.count(places[0]) == len(places) else places)


def _packed(places: Iterable[int]) -> bytes:
    return array("I", places).tobytes()


def _name(kind: Any) -> str:
    """Of a class or a factory. One that could not be found again fails now."""
    name: str = kind.__name__ if kind in _NAMED.values() else f"{kind.__module__}:{kind.__name__}"
    if _find(name) is not kind:
        raise TypeError(f"{kind} cannot be frozen")
    return name


def _find(name: str) -> Any:
    module, _, own = name.rpartition(":")
    ours = module.startswith(("engine.", "workstation.rooms.blotter"))
    found = getattr(sys.modules[module], own, None) if ours else _NAMED[name]
    return found if not ours or (isinstance(found, type) and found.__module__ == module) else None


def _empty(shell: _Shell) -> object:
    kind = _find(shell.kind)
    if kind is defaultdict:
        return defaultdict(_find(str(shell.setting)))
    return kind((), shell.setting) if issubclass(kind, deque) else kind.__new__(kind)


def _built(kind: Any, columns: list[Iterator[Any]]) -> Iterator[object]:
    """Endless, where every column is."""
    if issubclass(kind, Struct | Fraction):
        return map(kind, *columns)
    rows = zip(*columns, strict=False) if columns else repeat(())
    return rows if kind is tuple else map(partial(tuple.__new__, kind) if issubclass(kind, tuple) else kind, rows)
