"""Write the tables of docs/rules.md from the rule reference's statements: `make words`."""

from pathlib import Path

from engine.simulation.editions import rules_of
from workstation.rulebook.viop import CHAPTERS
from workstation.words.language import language

PAGE = Path(__file__).resolve().parent.parent / "docs" / "rules.md"
MARK = "<!-- Everything below is written by `make words`. -->\n"

_STANDING = {"house": "**House rule**", "reported": "*Second-hand*"}


def wanted() -> str:
    edition, text = rules_of("viop", None, "standard", None), PAGE.read_text("utf-8").partition(MARK)[0] + MARK
    for title, statements in CHAPTERS.items():
        text += f"\n## {title}\n\n| Rule | Source | Scenario |\n|---|---|---|\n"
        for one in statements:
            cases = ", ".join(
                f"[{case.partition('/')[2]}](../tests/engine/cases/{case}.toml)" for case in one.cases.split()
            )
            text += f"| {one.worded(language('en'), edition)} | {_STANDING.get(one.standing, one.source)} | {cases} |\n"
    return text


if __name__ == "__main__":
    PAGE.write_text(wanted(), "utf-8")
