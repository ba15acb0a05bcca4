"""Bring the Turkish catalogues into line with the source, and compile them: `make words`.

Each text stands in one catalogue, that of the first area in AREAS that uses it. A file belongs to the area that names
it most closely. New texts arrive untranslated, and texts that nothing uses are dropped.
"""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog, Message
from babel.messages.extract import extract_from_file
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parent.parent
CATALOGUES = ROOT / "workstation" / "i18n" / "tr"
AREAS = {
    "market": ("engine", "workstation/i18n", "workstation/tables"),
    "tasks": ("engine/training/tasks", "workstation/i18n/tasks.py", "workstation/i18n/practicals.py"),
    "trading": (
        "workstation/web",
        "workstation/journal",
        "workstation/rooms",
        "workstation/trading",
        "templates/trading",
        "templates/auction",
    ),
    "trainer": ("workstation/trainer", "templates/trainer", "workstation/accounts", "templates/accounts"),
    "tools": ("workstation/trading/tools", "templates/trading/tools"),
    **{
        area: (f"workstation/{area}", f"templates/{area}")
        for area in (
            "rulebook",
            "reports",
            "classes",
            "authoring",
            "replay",
            "presenting",
            "drills",
            "learning",
            "exams",
            "gateways",
            "api",
        )
    },
    "site": ("viop_site", "workstation", "templates"),
}
_KEYWORDS = {"_": None, "N_": None, "language": None, "ngettext": (1, 2)}
_LEADING_TEXTS = {"Rule": 2, "Statement": 1, "Wording": 3}  # a string among so many first arguments is a text
_METHODS = {".py": "python", ".html": "jinja2.ext:babel_extract"}

Text = str | tuple[str, ...]


def used_texts() -> dict[Text, str]:
    """Each text in the source, with its area."""
    found: dict[Text, str] = {}
    areas = {ROOT / place: area for area, places in AREAS.items() for place in places}
    files = sorted({path for place in areas for path in (place, *place.rglob("*")) if path.is_file()})
    area_of = {path: next(areas[place] for place in (path, *path.parents) if place in areas) for path in files}
    for area in AREAS:
        for path in files:
            for text in _texts(path) if area_of[path] == area else ():
                found.setdefault(text, area)
    return found


def translations() -> dict[Text, Message]:
    found: dict[Text, Message] = {}
    for path in sorted(CATALOGUES.glob("*.po")):
        with path.open("rb") as file:
            found |= {
                _key(message.id): message for message in read_po(file) if message.id and any(message.string or "")
            }
    return found


def _key(text: str | tuple[str, ...] | list[str]) -> Text:
    return text if isinstance(text, str) else tuple(text)


def _texts(path: Path) -> Iterator[Text]:
    if path.suffix in _METHODS:
        for _, text, _, _ in extract_from_file(_METHODS[path.suffix], path, _KEYWORDS, options={"silent": "false"}):
            if text not in ("en", "tr"):  # `language("en")` chooses one, and `view.language("…")` speaks it
                yield _key(text)
    for call in ast.walk(ast.parse(path.read_bytes())) if path.suffix == ".py" else ():
        if isinstance(call, ast.Call) and isinstance(call.func, ast.Name):
            texts = call.args[: _LEADING_TEXTS.get(call.func.id, 0)]
            yield from (text.value for text in texts if isinstance(text, ast.Constant) and isinstance(text.value, str))


def main(only: list[str]) -> None:
    used, known = used_texts(), translations()
    for area in only or AREAS:
        catalogue = Catalog(locale="tr", project="VIOP Workstation", header_comment="", fuzzy=False)
        texts = [text for text in used if used[text] == area]
        for text in texts:
            catalogue.add(text, known[text].string if text in known else None).flags.clear()
        with (CATALOGUES / f"{area}.po").open("wb") as file:
            file.write(b'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\nLanguage: tr\\n"\n\n')
            write_po(file, catalogue, width=120, omit_header=True)
        with (CATALOGUES / f"{area}.mo").open("wb") as file:
            write_mo(file, catalogue)
        print(f"{area}.po: {len(texts)} texts, {sum(text not in known for text in texts)} untranslated")


if __name__ == "__main__":
    main(sys.argv[1:])
