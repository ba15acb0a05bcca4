"""Typed values as MessagePack, and back. The reader names the type, so stored bytes can never choose a class."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, TypeVar, get_args, get_origin

from msgspec import convert, msgpack, to_builtins

T = TypeVar("T")

BATCH = 10_000  # values that are read without another thread getting a turn


def pack(value: object) -> bytes:
    try:
        data = msgpack.encode(value, enc_hook=Fraction.__str__)
    except OverflowError:
        data = msgpack.encode(_spelt_out(to_builtins(value, enc_hook=Fraction.__str__, builtin_types=(bytes,))))
    return zlib.compress(data, 1)


def unpack(data: bytes, kind: type[T]) -> T:
    return msgpack.decode(zlib.decompress(data), type=kind, dec_hook=_revive, strict=False)


def pack_many(values: Sequence[object]) -> list[bytes]:
    return [pack(values[first : first + BATCH]) for first in range(0, len(values), BATCH)]


def unpack_many(batches: Iterable[bytes], kind: type[list[T]]) -> Iterator[T]:
    return (value for batch in batches for value in unpack(batch, kind))


def _spelt_out(plain: object) -> object:
    """MessagePack's integers end at 64 bits. A larger one goes as text, which reading without `strict` turns back."""
    if isinstance(plain, dict):
        return {key: _spelt_out(item) for key, item in plain.items()}
    if isinstance(plain, list | tuple):
        return [_spelt_out(item) for item in plain]
    return str(plain) if isinstance(plain, int) and plain.bit_length() > 63 else plain


def _revive(kind: Any, plain: Any) -> object:
    """The three types of our state that msgspec does not read by itself."""
    if kind is Fraction:
        return Fraction(plain)
    if get_origin(kind) is Counter:
        return Counter(convert(plain, dict[get_args(kind)[0], int], strict=False))  # type: ignore[misc]
    if get_origin(kind) is defaultdict:
        key, item = get_args(kind)
        items = convert(plain, dict[key, item], dec_hook=_revive, strict=False)  # type: ignore[valid-type]
        return defaultdict(get_origin(item) or item, items)
    raise NotImplementedError(kind)
