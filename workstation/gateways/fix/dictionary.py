"""The data dictionary, read from dictionary.toml, and written as QuickFIX's XML."""

import re
import tomllib
from collections.abc import Iterator
from importlib.resources import files
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring


class Field(NamedTuple):
    name: str
    type: str
    longest: int | None
    values: dict[str, str]


class Member(NamedTuple):
    """A tag in a message. One with a `group` is that group's counter."""

    required: bool
    group: "Members"


Members = dict[int, Member]


class Kind(NamedTuple):
    name: str
    members: Members


def _field(text: str) -> Field:
    name, type, *rest = text.split()
    longest = int(rest[0]) if rest and rest[0].isdecimal() else None
    return Field(name, type, longest, dict(one.split("=") for one in rest if "=" in one))


def _members(words: Iterator[str]) -> Members:
    members = {}
    for word in words:
        if word == "]":
            break
        members[int(word.rstrip("*["))] = Member("*" in word, _members(words) if word.endswith("[") else {})
    return members


def _read(text: str) -> Members:
    return _members(iter(re.findall(r"\b[0-9]+\*?\[?|\]", text)))


_SOURCE = tomllib.loads((files(__package__) / "dictionary.toml").read_text("utf-8"))
FIELDS = {int(tag): _field(text) for tag, text in _SOURCE["fields"].items()}
HEADER, TRAILER = _read(_SOURCE["header"]), _read(_SOURCE["trailer"])
SESSION, APPLICATION = (
    {type: Kind(text.split()[0], _read(text)) for type, text in _SOURCE[part].items()}
    for part in ("session", "application")
)
KINDS = SESSION | APPLICATION


def as_xml() -> dict[str, bytes]:
    """By file name: the transport dictionary, and the application's."""
    transport = Element("fix", type="FIXT", major="1", minor="1", servicepack="0")
    application = Element("fix", type="FIX", major="5", minor="0", servicepack="2")
    for root, kinds in ((transport, SESSION), (application, APPLICATION)):
        used: set[int] = set()
        _write(SubElement(root, "header"), HEADER if kinds is SESSION else {}, used)
        _write(SubElement(root, "trailer"), TRAILER if kinds is SESSION else {}, used)
        messages, category = SubElement(root, "messages"), "admin" if kinds is SESSION else "app"
        for type, kind in kinds.items():
            _write(SubElement(messages, "message", name=kind.name, msgtype=type, msgcat=category), kind.members, used)
        SubElement(root, "components")
        fields = SubElement(root, "fields")
        for tag in sorted(used | HEADER.keys() | TRAILER.keys()):
            field = SubElement(fields, "field", number=str(tag), name=FIELDS[tag].name, type=FIELDS[tag].type)
            for value, meaning in FIELDS[tag].values.items():
                SubElement(field, "value", enum=value, description=meaning)
        indent(root)
    return {"VIOP-FIXT11.xml": tostring(transport), "VIOP-FIX50SP2.xml": tostring(application)}


def _write(parent: Element, members: Members, used: set[int]) -> None:
    for tag, member in members.items():
        used.add(tag)
        element = "group" if member.group else "field"
        _write(SubElement(parent, element, name=FIELDS[tag].name, required="NY"[member.required]), member.group, used)
