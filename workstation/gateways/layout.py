"""Binary messages of a fixed length, described once and then packed, unpacked and shown by name."""

import struct
from collections.abc import Iterable
from typing import Any

Values = dict[str, Any]
_NUMBERS = {"u8": "B", "u16": "H", "u32": "I", "u64": "Q", "i32": "i"}


class Malformed(Exception):
    """The bytes are no message of the protocol. The argument says why."""


class Layout:
    """A field is `name:u32` and the like, `name:14` for text of that length, or `:2` for reserved zeros."""

    def __init__(self, letter: str, name: str, fields: str, encoding: str = "iso-8859-9") -> None:
        self.letter, self.name, self._encoding = letter.encode(), name, encoding
        self._fields: list[tuple[str, int]] = []  # each with its length if it is text
        codes = ""
        for field, kind in (one.split(":") for one in fields.split()):
            codes += _NUMBERS.get(kind) or f"{kind}{'s' if field else 'x'}"
            if field:
                self._fields.append((field, 0 if kind in _NUMBERS else int(kind)))
        self._struct = struct.Struct(f">{codes}")
        self.size = len(self.letter) + self._struct.size

    def pack(self, **values: Any) -> bytes:
        """The message's bytes. A field that is left out is zero or blank, and text that is too long is cut."""
        return self.letter + self._struct.pack(
            *(
                values.get(name, "").encode(self._encoding, "replace").ljust(length) if length else values.get(name, 0)
                for name, length in self._fields
            )
        )

    def unpack(self, raw: bytes) -> Values:
        if len(raw) != self.size:
            raise Malformed(f"{self.name} has {self.size} bytes, not {len(raw)}")
        found = zip(self._fields, self._struct.unpack_from(raw, len(self.letter)), strict=True)
        return {name: one.decode(self._encoding).rstrip(" ") if length else one for (name, length), one in found}


def read(layouts: Iterable[Layout], raw: bytes) -> tuple[Layout, Values]:
    for layout in layouts:
        if raw[:1] == layout.letter:
            return layout, layout.unpack(raw)
    raise Malformed(f"no message begins with {raw[:1]!r}")
