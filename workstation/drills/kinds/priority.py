"""The question on whether an amendment keeps time priority."""

from functools import partial
from random import Random

from engine.market.reasons import because
from engine.matching.order import Order
from engine.reference.contracts import Contract
from engine.reference.editions import Edition
from engine.reference.terms import Change
from engine.training.drills import priority
from workstation.drills.kinds.parts import choices, drawn
from workstation.drills.question import Question
from workstation.i18n.language import N_, Language
from workstation.i18n.reasons import explain
from workstation.i18n.terms import term

OPTIONS = {"kept": N_("Priority is kept"), "lost": N_("Priority is lost")}


def kept(chance: Random, edition: Edition, variant: str) -> Question:
    contract, tried = priority.generate(chance, edition, variant)
    keys = ["kept" if case.kept else "lost" for case in tried]
    text = N_(
        "Each order below rests in the book of {contract} in the normal session, and its owner amends it. "
        "Does it keep its time priority?"
    )

    def prompt(_: Language) -> list[str]:
        return [_(text, contract=contract.code)]

    def rule(_: Language) -> str:
        _what, why, source = explain(_, because("priority", changes=(), costly=edition.loses_priority))
        return drawn(_, "because", _("When priority is lost:"), why, source)

    return choices("priority", variant, prompt, OPTIONS, keys, tried, partial(_label, contract), _why, rule)


def _label(contract: Contract, _: Language, case: priority.Case) -> str:
    old = case.before
    order = f"{term(_, 'side', old.side)} {_.number(old.open)} @ {_.price(contract, old.price)} · {_validity(_, old)}."
    return " ".join([order, *(_change(_, contract, change, case.amended.order) for change in case.changes)])


def _validity(_: Language, order: Order) -> str:
    return term(_, "validity", order.validity) + (f" {_.date(order.until)}" if order.until else "")


def _change(_: Language, contract: Contract, change: Change, new: Order) -> str:
    if change.endswith("quantity"):
        return _("The quantity becomes {quantity}.", quantity=new.open)
    if change.endswith("price"):
        return _("The price becomes {price}.", price=_.price(contract, new.price))
    if change.endswith("date"):
        return _("The date becomes {date}.", date=new.until)
    if change == "validity":
        return _("The validity becomes “{validity}”.", validity=_validity(_, new))
    if change == "position":
        return _("The position flag becomes “{position}”.", position=term(_, "position", new.position))
    return _("The reference becomes “{reference}”.", reference=new.reference)


def _why(_: Language, case: priority.Case) -> str:
    if case.amended.reason:
        return explain(_, case.amended.reason).what
    return _("No change here costs priority: {changes}.", changes=", ".join(term(_, "change", c) for c in case.changes))
