"""FIX messages as fields by tag. A repeating group is a list of such fields under its counter."""

import re
from collections import deque
from collections.abc import Iterator
from datetime import UTC, date, datetime
from decimal import Decimal
from typing import Any, NamedTuple

from engine.reference.times import moment
from workstation.gateways.conventions import ISTANBUL
from workstation.gateways.fix.dictionary import FIELDS, HEADER, KINDS, Members
from workstation.gateways.fix.framing import BEGINNING, checksum

Fields = dict[int, Any]
Pairs = list[tuple[str, str]]
SOH = "\x01"
ENCODING = "iso-8859-9"

_NUMBER = r"-?(?=\.?[0-9])[0-9]{0,15}(\.[0-9]{0,12})?"
_FORMATS = {
    **dict.fromkeys(("PRICE", "AMT", "FLOAT"), _NUMBER),
    **dict.fromkeys(("SEQNUM", "NUMINGROUP", "LENGTH"), "[0-9]{1,15}"),
    "QTY": r"[0-9]{1,15}(\.0*)?",
    "INT": "-?[0-9]{1,15}",
    "CHAR": ".",
    "BOOLEAN": "[YN]",
    "LOCALMKTDATE": "[0-9]{8}",
    "UTCTIMESTAMP": r"[0-9]{8}-[0-2][0-9]:[0-5][0-9]:[0-6][0-9](\.[0-9]{1,9})?",
}
_PLAIN = str.maketrans({"“": '"', "”": '"', "’": "'", "−": "-", "–": "-"} | dict.fromkeys(map(chr, range(32)), " "))


class Message(NamedTuple):
    type: str
    fields: Fields


class Invalid(Exception):
    """What a session-level Reject says: its `reason` is tag 373."""

    def __init__(self, reason: int, tag: int | None, text: str) -> None:
        super().__init__(text)
        self.reason, self.tag = reason, tag


def pairs_of(raw: bytes) -> Pairs:
    return [(tag, value) for tag, _, value in (one.partition("=") for one in raw.decode(ENCODING).split(SOH)[:-1])]


def said_in(raw: bytes) -> dict[str, str]:
    """The first value of each tag, unchecked."""
    return dict(reversed(pairs_of(raw)))


def frame(pairs: Pairs) -> bytes:
    """The pairs from MsgType on, with BeginString, BodyLength and CheckSum around them."""
    body = "".join(f"{tag}={value}{SOH}" for tag, value in pairs).encode(ENCODING, "replace")
    raw = BEGINNING + b"%d\x01" % len(body) + body
    return raw + b"10=%s\x01" % checksum(raw)


def encode(message: Message, header: Fields) -> bytes:
    """The message's bytes, with its fields in the dictionary's order. Missing and empty ones are left out."""
    members = KINDS[message.type].members
    return frame([*_flat(header | {35: message.type}, HEADER), *_flat(message.fields, members)])


def decode(raw: bytes) -> Message:
    """The message, with its header's fields among the others. Raises `Invalid` if the dictionary forbids it."""
    pairs = pairs_of(raw)[:-1]
    if len(pairs) < 3 or pairs[2][0] != "35":
        raise Invalid(1, 35, "MsgType must be the third field")
    if (kind := KINDS.get(pairs[2][1])) is None:
        raise Invalid(11, 35, "Unknown MsgType")
    rest = deque((_tag(tag), value) for tag, value in pairs)
    fields = _read(rest, HEADER | kind.members)
    if rest:
        tag = rest[0][0]
        if tag in fields:
            raise Invalid(99, tag, "The tag appears more than once")
        raise Invalid(2, tag, "The tag is not for this message") if tag in FIELDS else Invalid(3, tag, "Undefined tag")
    _require(fields, HEADER | kind.members)
    return Message(pairs[2][1], fields)


def timestamp(at: int | None = None) -> str:
    """A FIX timestamp for an instant of the room's clock, or without one for the real present."""
    return written(datetime.now(UTC) if at is None else moment(at - ISTANBUL))


def is_timestamp(text: str) -> bool:
    return bool(re.fullmatch(_FORMATS["UTCTIMESTAMP"], text))


def written(when: datetime) -> str:
    return f"{when:%Y%m%d-%H:%M:%S.%f}"[:-3]


def _flat(fields: Fields, members: Members) -> Iterator[tuple[str, str]]:
    for tag, member in members.items():
        value = fields.get(tag)
        if value is None or value in ("", []):
            continue
        yield str(tag), _text(len(value) if member.group else value)
        for one in value if member.group else ():
            yield from _flat(one, member.group)


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "NY"[value]
    if isinstance(value, date):
        return f"{value:%Y%m%d}"
    return f"{value:f}" if isinstance(value, Decimal) else str(value).translate(_PLAIN)


def _tag(text: str) -> int:
    if not re.fullmatch("[1-9][0-9]{0,8}", text):
        raise Invalid(0, int(text) if re.fullmatch("-?[0-9]{1,9}", text) else None, "A tag must be a number from 1")
    return int(text)


def _read(rest: deque[tuple[int, str]], members: Members) -> Fields:
    """Take fields up to the first tag that is not a member, or comes a second time."""
    fields: Fields = {}
    while rest and rest[0][0] in members and rest[0][0] not in fields:
        tag, text = rest.popleft()
        fields[tag] = _value(tag, text)
        if group := members[tag].group:
            entries = []
            while rest and rest[0][0] == next(iter(group)):
                entries.append(_read(rest, group))
                _require(entries[-1], group)
            if len(entries) != fields[tag]:
                disordered = bool(rest) and rest[0][0] in group
                raise (
                    Invalid(15, tag, "The group is out of order")
                    if disordered
                    else Invalid(16, tag, "Wrong group count")
                )
            fields[tag] = entries
    return fields


def _require(fields: Fields, members: Members) -> None:
    for tag, member in members.items():
        if member.required and fields.get(tag, []) == []:
            raise Invalid(1, tag, f"{FIELDS[tag].name} is required")


def _value(tag: int, text: str) -> Any:
    field = FIELDS[tag]
    if not text:
        raise Invalid(4, tag, f"{field.name} is empty")
    if not text.isprintable() or not re.fullmatch(_FORMATS.get(field.type, ".*"), text):
        raise Invalid(6, tag, f"{field.name} is not a {field.type}")
    if (field.values and text not in field.values) or len(text) > (field.longest or 200):
        raise Invalid(5, tag, f"{field.name} is out of range")
    match field.type:
        case "SEQNUM" | "NUMINGROUP" | "LENGTH" | "INT" | "QTY":
            return int(text.partition(".")[0])
        case "PRICE" | "AMT" | "FLOAT":
            return Decimal(text)
        case "BOOLEAN":
            return text == "Y"
        case "LOCALMKTDATE":
            try:
                return date.fromisoformat(text)
            except ValueError:
                raise Invalid(6, tag, f"{field.name} is no date") from None
    return text
