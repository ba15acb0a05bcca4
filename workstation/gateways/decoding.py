"""A stored message as the trainer reads it."""

import re
from typing import NamedTuple

from workstation.gateways import layout
from workstation.gateways.catalogue import Code
from workstation.gateways.fix import codec
from workstation.gateways.fix.dictionary import FIELDS, KINDS
from workstation.gateways.layout import Malformed
from workstation.gateways.ouch import messages


class Decoded(NamedTuple):
    title: str
    fields: list[tuple[str, str]]


def decoded(service: str, direction: str, raw: bytes) -> Decoded:
    if direction == "note":
        return Decoded(raw.decode(), [])
    if service != "ouch":
        pairs = codec.pairs_of(raw)
        kind = KINDS.get(dict(pairs).get("35", ""))
        return Decoded(kind.name if kind else "?", [_named(*pair) for pair in pairs if pair[0] not in ("8", "9", "10")])
    try:
        found, values = messages.read_request(raw) if direction == "in" else layout.read(messages.OUTBOUND, raw)
    except Malformed as fault:
        return Decoded(str(fault), [("hex", raw.hex(" "))])
    if values.get("code") in Code.__members__.values():
        values["code"] = f"{values['code']} {Code(values['code']).name}"
    shown = ((name, "".join(filter(str.isprintable, str(value)))) for name, value in values.items())
    return Decoded(found.name, [(name, value) for name, value in shown if value])


def _named(tag: str, value: str) -> tuple[str, str]:
    field = FIELDS.get(int(tag)) if re.fullmatch("[0-9]{1,9}", tag) else None
    return (f"{tag} {field.name}", f"{value} {field.values.get(value, '')}".strip()) if field else (tag, value)
