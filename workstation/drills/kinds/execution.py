"""What a market, market-to-limit, fill-and-kill or fill-or-kill order does."""

from random import Random

from markupsafe import Markup

from engine.reference.contracts import Contract
from engine.reference.editions import Edition
from engine.reference.terms import SIDES
from engine.training.drills import execution
from workstation.drills.kinds.parts import because, choices, drawn, html, number, order_text
from workstation.drills.question import Blank, Question
from workstation.i18n.language import N_, Language

OPTIONS = {"trades": N_("Filled in full"), "killed": N_("Nothing trades")}
_BEST = {"buy": N_("Best buy price afterwards"), "sell": N_("Best sell price afterwards")}


def executed(chance: Random, edition: Edition, variant: str) -> Question:
    contract, book, tried = execution.generate(chance, edition, variant)

    def prompt(_: Language) -> list[str]:
        if len(tried) > 1:
            asked = _("Each order below meets the book as it stands here. What happens to it?")
        else:
            asked = drawn(_, "incoming", order_text(_, tried[0].order))
        opening = _("This is the book of {contract} in the normal session.", contract=contract.code)
        return [opening, drawn(_, "ladder", contract, book), asked]

    def why(_: Language, case: execution.Case) -> str:
        return Markup(" ").join(_story(_, contract, case))

    def solution(_: Language) -> list[str]:
        after = [(side, level.quantity, level.price) for side in SIDES for level in tried[0].after.side(side)]
        told = [Markup("<p>{}</p>").format(line) for line in _story(_, contract, tried[0])]
        return [*told, _("The book afterwards:"), drawn(_, "ladder", contract, after)]

    if len(tried) == 1:
        return Question("execution", variant, html(prompt), tuple(_figures(contract, tried[0])), html(solution))
    keys = ["trades" if case.trades else "killed" for case in tried]
    return choices("execution", variant, prompt, OPTIONS, keys, tried, lambda _, case: order_text(_, case.order), why)


def _figures(contract: Contract, case: execution.Case) -> list[Blank]:
    side = case.order.side
    if case.order.type == "market":
        last = case.trades[-1]
        return [
            number("price", N_("Price of its last trade"), contract.decimal(last.price)),
            number("quantity", N_("Quantity that it trades at that price"), last.quantity),
        ]
    best = next(iter(case.after.side(side)))
    return [
        number("traded", N_("Quantity that trades"), case.traded),
        number("price", _BEST[side], contract.decimal(best.price)),
        number("quantity", N_("Quantity waiting at that price"), best.quantity),
    ]


def _story(_: Language, contract: Contract, case: execution.Case) -> list[str]:
    lines = []
    if case.order.type == "market":
        lines.append(_("A market order has no limit. It takes the best opposite prices in turn until it is filled."))
    if case.trades:
        trades = ", ".join(f"{_.number(t.quantity)} @ {_.price(contract, t.price)}" for t in case.trades)
        lines.append(_("It trades at the resting orders' prices: {trades}.", trades=trades))
    if case.cancelled:
        lines.append(because(_, case.cancelled))
    elif left := case.order.quantity - case.traded:
        text = N_(
            "A market-to-limit order takes the best opposite price as its limit, and goes no further. "
            "The other {left} rest in the book at {price}."
        )
        lines.append(_(text, left=left, price=contract.decimal(case.trades[0].price)))
    return lines
