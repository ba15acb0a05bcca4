"""The words of the drills whose answers are amounts of money."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from random import Random
from typing import NamedTuple

from engine.reference.editions import Edition
from engine.training.drills import money
from engine.training.drills.sandbox import Figures
from workstation.drills.kinds.parts import html, number
from workstation.drills.question import Question
from workstation.i18n.language import N_


class Wording(NamedTuple):
    """`blanks` are the figures that are asked for, each with its label."""

    generate: Callable[[Random, Edition], Figures]
    prompt: str
    solution: str
    blanks: Mapping[str, str]


SUMS = {
    "profit": Wording(
        money.profit,
        "An account with no position buys {bought} BIST 30 futures at {first}, and later that day sells {sold} at "
        "{second}. The size is 10, and the settlement price is {settlement}. Leave out fees, and give a loss with a "
        "minus sign.",
        "It ends long {net}. Add what is held to what was sold, and take away what was bought: ({net} × {settlement} "
        "+ {sold} × {second} − {bought} × {first}) × 10 = {profit}.",
        {"profit": N_("The day's profit, TRY")},
    ),
    "margin": Wording(
        money.margin,
        "An account with TRY {collateral} of collateral buys {quantity} BIST 30 futures of size 10 at {price}. They "
        "settle at {settlement}. Assume that margin is the loss from a fall of 10%, and that collateral below {floor}% "
        "of it must be brought up to all of it. Leave out fees.",
        "The margin is {quantity} × {settlement} × 10 × 10% = {margin}. The day's loss leaves {left} of collateral, "
        "which is below {floor}% of that. The call is {margin} − {left} = {call}.",
        {"margin": N_("Margin, TRY"), "call": N_("Margin call, TRY")},
    ),
    "fees": Wording(
        money.fees,
        "In one month a member trades {traded} BIST 30 futures of size 10, and itself cancels orders for {cancelled}, "
        "all at {price}. It is no market maker. What does it pay the exchange?",
        "It traded TRY {value}, and an index contract's fee is 0.004% of that: {fee}. Cancellations up to half the "
        "traded value are free. The rest is {excess}, and {rate}% of it is {charge}.",
        {"fee": N_("Trading fee, TRY"), "charge": N_("Cancellation fee, TRY")},
    ),
    "share": Wording(
        money.share,
        "TRY {pool} of an index future's fees is shared among three market makers. A, B and C traded TRY {value_a}, "
        "{value_b} and {value_c} with non-makers, and their presence was {presence_a}%, {presence_b}% and "
        "{presence_c}%. Assume that 70% is required.",
        "A gets {pool} × (0.60 × {value_a} ÷ 1,000,000 + 0.40 × {presence_a} ÷ 250) = {share}. The same formula gives "
        "C {due}, but only a presence of 70% or more earns it. With {presence_c}%, C is paid {paid}.",
        {"share": N_("Paid to A, TRY"), "paid": N_("Paid to C, TRY")},
    ),
}


def amounts(kind: str, chance: Random, edition: Edition, variant: str) -> Question:
    wording = SUMS[variant]
    figures = wording.generate(chance, edition)
    blanks = (number(name, label, Decimal(str(figures[name]))) for name, label in wording.blanks.items())
    prompt, solution = html(lambda _: [_(wording.prompt, **figures)]), html(lambda _: [_(wording.solution, **figures)])
    return Question(kind, variant, prompt, tuple(blanks), solution)
