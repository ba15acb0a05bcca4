"""The rules are found in the source, so a new refusal cannot arrive without its words."""

import ast
from collections import defaultdict
from decimal import Decimal
from pathlib import Path
from string import Formatter

import pytest

from engine.market.reasons import because
from engine.reference.editions import load_edition
from engine.reference.specification import specify
from tests.engine.harness import Harness
from workstation.i18n.events import refusal
from workstation.i18n.language import CODES, language
from workstation.i18n.reasons import explain
from workstation.i18n.rules import ALL_RULES

ROOT = Path(__file__).parents[3]
RULE_ARGUMENT = {"Refusal": 1, "because": 0, "RoomUnavailable": 0}
LIMITS = {"lower", "upper", "base", "margin"}
# What each `**` in a call brings. The last test holds these to the running engine.
SPREADS = {
    "limits(listing)": LIMITS,
    "checks.limits(listing)": LIMITS,
    "reason.figures": {"lower", "upper", "price", "percent"},
    "figures": LIMITS | {"price"},
    "refusal.reason.figures": LIMITS | {"price"},
}


def named_rules(node):
    if isinstance(node, ast.IfExp):
        return named_rules(node.body) + named_rules(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) else []


def raised_rules():
    """For each rule, the names of the figures at each place that raises it."""
    found = defaultdict(list)
    for path in (path for folder in ("engine", "workstation") for path in (ROOT / folder).rglob("*.py")):
        for call in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(call, ast.Call) and (name := ast.unparse(call.func).rpartition(".")[2]) in RULE_ARGUMENT:
                for rule in named_rules(call.args[RULE_ARGUMENT[name]]):
                    figures = ({k.arg} if k.arg else SPREADS[ast.unparse(k.value)] for k in call.keywords)
                    found[rule].append(set().union(*figures))
    return dict(found)


RAISED = raised_rules()


def test_every_rule_that_is_raised_has_words():
    assert RAISED.keys() - ALL_RULES.keys() == set()


def test_every_worded_rule_is_raised_somewhere():
    assert ALL_RULES.keys() - RAISED.keys() == {"ratio_range"}  # which stored journals have


@pytest.mark.parametrize("code", CODES)
def test_the_words_of_a_rule_ask_only_for_figures_that_it_is_given(code):
    lacking = {}
    for rule in ALL_RULES.keys() & RAISED.keys():
        text = " ".join(language(code)(part) for part in ALL_RULES[rule] if part)
        wanted = {name for _, name, _, _ in Formatter().parse(text) if name is not None}
        if missing := wanted - set.intersection(*RAISED[rule]):
            lacking[rule] = missing
    assert lacking == {}


def test_a_list_of_terms_is_named_in_the_language():
    reason = because("priority", changes=("better_price", "larger_quantity"), costly=())
    assert explain(language("en"), reason).what == "Time priority is lost by a better price, a larger quantity."
    assert explain(language("tr"), reason).what.endswith(": fiyat iyileştirme, miktar artırma.")


def test_an_order_number_has_no_separators():
    assert explain(language("tr"), because("order_already_active", number=1234)).what == "Emir 1234 zaten aktif."


def test_a_refusal_gives_the_limits_in_turkish_figures():
    line = refusal(language("tr"), Harness().enter("buy", 1, "9.03")[0].reason)
    assert line.text == "Reddedildi: 9,03, günlük limitleri (7,38 – 9,02) aşıyor."
    assert "8,20 baz fiyatının %10 altı" in line.explanation.why


@pytest.mark.parametrize(
    ("price", "validity", "rule"),
    [
        ("9.03", "day", "beyond_limit"),
        ("7.00", "day", "paused_outside_limits"),
        ("7.00", "fak", "kill_order_cannot_pause"),
    ],
)
def test_a_reason_about_the_limits_carries_them_all(price, validity, rule):
    events = Harness().enter("buy", 1, price, validity=validity)
    reason = next(event.reason for event in events if getattr(event, "reason", None))
    assert reason.rule == rule
    assert reason.figures.keys() >= SPREADS["figures"]


@pytest.mark.parametrize(
    ("terms", "named"),
    [
        ({"price": "80", "peak": 10, "all_or_none": True}, "Iceberg, All-or-none"),
        ({"type": "market", "validity": "fak", "peak": 10}, "Iceberg, Market"),
        ({"type": "imbalance", "validity": "fak", "all_or_none": True}, "All-or-none, Imbalance"),
        ({"type": "midpoint", "short": True}, "Midpoint, Short sale"),
        ({"type": "midpoint", "validity": "fok"}, "Midpoint, Fill-or-kill"),
    ],
)
def test_a_refusal_names_the_conditions_that_clash(terms, named):
    edition = load_edition("equity-2015")
    garan = specify(edition, "GARAN.E", Decimal(80))
    market = Harness("09:20:00" if "imbalance" in terms.values() else "10:00:00", edition=edition, more=(garan,))
    reason = market.enter("sell", 20000, contract="GARAN.E", **terms)[0].reason
    assert explain(language("en"), reason).what == f"These conditions do not go together: {named}."


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("rule", ["conditions_clash", "midpoint_is_plain"])
def test_a_stored_refusal_that_names_no_conditions_is_still_a_sentence(code, rule):
    assert explain(language(code), because(rule)).what == language(code)("These conditions do not go together.")
