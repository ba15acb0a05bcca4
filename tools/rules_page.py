"""Write the tables of the rules pages in docs from the rule reference's statements: `make words`."""

from collections.abc import Iterable
from pathlib import Path

from engine.reference.editions import Edition, Market, edition_of
from workstation.i18n.language import language
from workstation.rulebook.markets import changes_in, chapters_of
from workstation.rulebook.statements import Statement

_DOCS = Path(__file__).resolve().parent.parent / "docs/student"
PAGES: dict[Market, Path] = {"viop": _DOCS / "rules.md", "equity": _DOCS / "equity-rules.md"}
MARK = "<!-- Everything below is written by `make words`. -->\n"

_STANDING = {"house": "**House rule**", "reported": "*Second-hand*", "published": "First-hand"}


def wanted(market: Market) -> str:
    rulebook, today = edition_of("rulebook", market), edition_of("today", market)
    tables = [_table(title, statements, rulebook) for title, statements in chapters_of(rulebook).items()]
    tables.append(_table("Today's rules", changes_in(today).values(), today))
    return PAGES[market].read_text("utf-8").partition(MARK)[0] + MARK + "".join(tables)


def _table(title: str, statements: Iterable[Statement], edition: Edition) -> str:
    text = f"\n## {title}\n\n| Rule | Source | Scenario |\n|---|---|---|\n"
    for one in statements:
        cases = (f"[{case.partition('/')[2]}](../../tests/engine/cases/{case}.toml)" for case in one.cases.split())
        source = _STANDING.get(one.standing, one.source)
        text += f"| {one.worded(language('en'), edition)} | {source} | {', '.join(cases)} |\n"
    return text


if __name__ == "__main__":
    for name, page in PAGES.items():
        page.write_text(wanted(name), "utf-8")
