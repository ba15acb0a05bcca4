"""Typed values as MessagePack, and back. The reader names the type, so stored bytes can never choose a class."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, TypeVar, get_args, get_origin

from msgspec import convert, msgpack

T = TypeVar("T")

BATCH = 10_000  # values that are read without another thread getting a turn


def pack(value: object) -> bytes:
    return zlib.compress(msgpack.encode(value, enc_hook=Fraction.as_integer_ratio), 1)


def unpack(data: bytes, kind: type[T]) -> T:
    return msgpack.decode(zlib.decompress(data), type=kind, dec_hook=_revive)


def pack_many(values: Sequence[object]) -> list[bytes]:
    return [pack(values[first : first + BATCH]) for first in range(0, len(values), BATCH)]


def unpack_many(batches: Iterable[bytes], kind: type[list[T]]) -> Iterator[T]:
    return (value for batch in batches for value in unpack(batch, kind))


def _revive(kind: Any, plain: Any) -> object:
    """The three types of our state that msgspec does not read by itself."""
    if kind is Fraction:
        return Fraction(*plain)
    if get_origin(kind) is Counter:
        return Counter(convert(plain, dict[get_args(kind)[0], int]))  # type: ignore[misc]
    if get_origin(kind) is defaultdict:
        key, item = get_args(kind)
        return defaultdict(get_origin(item) or item, convert(plain, dict[key, item], dec_hook=_revive))  # type: ignore[valid-type]
    raise NotImplementedError(kind)
