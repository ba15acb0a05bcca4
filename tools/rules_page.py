"""Write the tables of the rules pages in docs from the rule reference's statements: `make words`."""

from pathlib import Path

from engine.simulation.editions import rules_of
from workstation.i18n.language import language
from workstation.rulebook.markets import CHAPTERS

_DOCS = Path(__file__).resolve().parent.parent / "docs/student"
PAGES = {"viop": _DOCS / "rules.md", "equity": _DOCS / "equity-rules.md"}
MARK = "<!-- Everything below is written by `make words`. -->\n"

_STANDING = {"house": "**House rule**", "reported": "*Second-hand*"}


def wanted(market: str) -> str:
    edition, text = rules_of(market, None, "standard", None), PAGES[market].read_text("utf-8").partition(MARK)[0] + MARK
    for title, statements in CHAPTERS[market].items():
        text += f"\n## {title}\n\n| Rule | Source | Scenario |\n|---|---|---|\n"
        for one in statements:
            cases = ", ".join(
                f"[{case.partition('/')[2]}](../../tests/engine/cases/{case}.toml)" for case in one.cases.split()
            )
            text += f"| {one.worded(language('en'), edition)} | {_STANDING.get(one.standing, one.source)} | {cases} |\n"
    return text


if __name__ == "__main__":
    for name, page in PAGES.items():
        page.write_text(wanted(name), "utf-8")
