"""Helpers that build a question's prompt, blanks and solution in both languages."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from itertools import starmap
from typing import Any, TypeVar

from markupsafe import Markup

from engine.market.commands import Enter
from engine.market.reasons import Reason
from engine.reference.editions import Edition
from workstation.drills.question import Blank, Question, Words
from workstation.i18n.language import Language, in_each_language
from workstation.i18n.reasons import explain
from workstation.i18n.terms import term
from workstation.rulebook.markets import changes_in
from workstation.web.templates import macro

Case = TypeVar("Case")
Parts = Callable[[Language], Sequence[str]]


def drawn(_: Language, name: str, *args: Any) -> Markup:
    return Markup(macro(_, "drills/parts.html", name)(*args))


def html(parts: Parts) -> Words:
    """Join parts into compact HTML in each language. Plain text becomes a paragraph, and markup stays as it is."""

    def joined(_: Language) -> str:
        whole = "".join(p if isinstance(p, Markup) else Markup("<p>{}</p>").format(p) for p in parts(_) if p)
        return " ".join(whole.split()).replace("> <t", "><t")

    return in_each_language(joined)


def assuming(prompt: Words, edition: Edition, changes: Sequence[str]) -> Words:
    """The prompt, followed by those of these changes that the edition has. Nobody is marked on hearsay untold."""
    if not (told := [one for name, one in changes_in(edition).items() if name in changes]):
        return prompt

    def rules(_: Language) -> list[str]:
        text = " ".join(one.worded(_.of(edition.market), edition) for one in told)
        return [Markup(prompt[_.code]), _("Assume what is publicly reported of today's rules: {rules}", rules=text)]

    return html(rules)


def number(name: str, label: str, right: int | Decimal) -> Blank:
    return Blank(name, _translated(label), f"{Decimal(right):f}")


def choices(
    kind: str,
    variant: str,
    prompt: Parts,
    options: Mapping[str, str],
    outcomes: Sequence[str],
    cases: Sequence[Case],
    label: Callable[[Language, Case], str],
    why: Callable[[Language, Case], str],
    rule: Callable[[Language], str] = lambda _: "",
) -> Question:
    """A question that asks for each case's outcome among the same options. `rule` ends its solution."""
    offered = tuple((str(n), _translated(text)) for n, text in enumerate(options.values()))

    def blank(n: int, case: Case) -> Blank:
        numbered = in_each_language(lambda _: f"{n + 1}. {label(_, case)}")
        return Blank(f"case{n + 1}", numbered, str(list(options).index(outcomes[n])), offered)

    def solution(_: Language) -> list[str]:
        verdicts = [(_(options[outcome]), why(_, case)) for outcome, case in zip(outcomes, cases, strict=True)]
        return [drawn(_, "verdicts", verdicts), rule(_)]

    return Question(kind, variant, html(prompt), tuple(starmap(blank, enumerate(cases))), html(solution), deducts=True)


def because(_: Language, reason: Reason) -> str:
    what, why, source = explain(_, reason)
    return drawn(_, "because", what, why, source)


def order_text(_: Language, order: Enter) -> str:
    parts = [f"{term(_, 'side', order.side)} {_.number(order.quantity)}", term(_, "type", order.type)]
    if order.price is not None:
        parts[-1] += f" {_.number(order.price)}"
    parts.append(term(_, "validity", order.validity or "day") + (f" {_.date(order.until)}" if order.until else ""))
    return " · ".join(parts)


def _translated(text: str) -> Words:
    return in_each_language(lambda _: _(text))
