"""Helpers that build a question's prompt, blanks and solution in both languages."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from markupsafe import Markup

from engine.market.commands import Enter
from engine.market.reasons import Reason
from workstation.drills.question import Blank, Words
from workstation.i18n.language import Language, in_each_language
from workstation.i18n.reasons import explain
from workstation.i18n.terms import term
from workstation.web.templates import macro

Say = Callable[[Language], str]


def drawn(_: Language, name: str, *args: Any) -> Markup:
    return Markup(macro(_, "drills/parts.html", name)(*args))


def html(parts: Callable[[Language], Sequence[str]]) -> Words:
    """Join parts into compact HTML in each language. Plain text becomes a paragraph, and markup stays as it is."""

    def joined(_: Language) -> str:
        whole = "".join(p if isinstance(p, Markup) else Markup("<p>{}</p>").format(p) for p in parts(_) if p)
        return " ".join(whole.split()).replace("> <t", "><t")

    return in_each_language(joined)


def number(name: str, label: Say, right: int | Decimal) -> Blank:
    return Blank(name, in_each_language(label), f"{Decimal(right):f}")


def cases(labels: Callable[[Language], Sequence[str]], keys: Sequence[str], options: Mapping[str, str]) -> list[Blank]:
    """One blank a case, each with the same options in the same order. An option's value is its index."""
    offered = tuple((str(n), _translated(text)) for n, text in enumerate(options.values()))
    return [
        Blank(f"case{n + 1}", _numbered(labels, n), str(list(options).index(key)), offered)
        for n, key in enumerate(keys)
    ]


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


def _numbered(labels: Callable[[Language], Sequence[str]], n: int) -> Words:
    return in_each_language(lambda _: f"{n + 1}. {labels(_)[n]}")
