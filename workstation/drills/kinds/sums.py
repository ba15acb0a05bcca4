"""The questions on the settlement price, and on what a spread order trades."""

from decimal import Decimal
from random import Random

from engine.reference.editions import Edition
from engine.training.drills import sums
from workstation.drills.kinds.parts import drawn, html, number, order_text
from workstation.drills.question import Question
from workstation.i18n.language import N_, Language
from workstation.i18n.reasons import explain

_COUNTED = {
    "window": N_("The last ten minutes hold {count} trades. That is ten or more, so these are the ones that count."),
    "last_trades": N_(
        "The last ten minutes hold fewer than ten trades, so the day's last ten are the ones that count."
    ),
}


def settled(chance: Random, edition: Edition, variant: str) -> Question:
    drill = sums.settlement(chance, edition, variant)
    contract, decimal = drill.contract, drill.contract.decimal
    price, (lower, upper) = decimal(drill.settled.price), map(decimal, drill.limits)

    def prompt(_: Language) -> list[str]:
        text = _(
            "These are all the day's trades in {contract}. The session ended at {time}, and the tick is 0.01. Find the "
            "settlement price, in which half a tick rounds up, and the next day's upper limit, which is 10% above it.",
            contract=contract.code,
            time=drill.ended.isoformat("minutes"),
        )
        return [text, drawn(_, "trades", contract, drill.trades)]

    def solution(_: Language) -> list[str]:
        quantity = sum(trade.quantity for trade in drill.counted)
        value = sum((decimal(trade.price) * trade.quantity for trade in drill.counted), Decimal(0))
        text = _(
            "Their prices times their quantities add up to {value}, and their quantities to {quantity}. To the nearest "
            "tick the mean is {price}. The limits around it, rounded inwards, are {lower} and {upper}.",
            value=value,
            quantity=quantity,
            price=price,
            lower=lower,
            upper=upper,
        )
        counted = _(_COUNTED[variant], count=len(drill.counted))
        return [drawn(_, "because", counted, "", explain(_, drill.settled.reason).source), text]

    blanks = number("price", N_("Settlement price"), price), number("upper", N_("Upper limit"), upper)
    return Question("settlement", variant, html(prompt), blanks, html(solution))


def spread(chance: Random, edition: Edition, variant: str) -> Question:
    drill = sums.spread(chance, edition)
    near, far, decimal = drill.near, drill.far, drill.near.decimal

    def prompt(_: Language) -> list[str]:
        parts = [
            _(
                "Assume that buying a spread buys the second month and sells the first, at the second's price less the "
                "first's. A spread order meets the legs' books, both legs or neither. No other spread order waits."
            )
        ]
        for leg in (near, far):
            parts += [leg.code, drawn(_, "ladder", leg, [order[1:] for order in drill.book if order[0] == leg])]
        return [*parts, drawn(_, "incoming", f"{drill.order.contract} · {order_text(_, drill.order)}")]

    def solution(_: Language) -> list[str]:
        bought, sold = (far, near) if drill.order.side == "buy" else (near, far)
        text = _(
            "It buys {bought} at the best ask and sells {sold} at the best bid, in equal quantities, for as long as "
            "the second month's price less the first's is within its limit.",
            bought=bought.code,
            sold=sold.code,
        )
        fills = (_("{quantity} at {price}", quantity=f.quantity, price=decimal(f.price)) for f in drill.fills)
        return [text, "; ".join(fills)]

    blanks = (
        number("price", N_("The spread price of its first trade"), decimal(drill.fills[0].price)),
        number("quantity", N_("How much of it trades"), sum(fill.quantity for fill in drill.fills)),
    )
    return Question("special", variant, html(prompt), blanks, html(solution))
