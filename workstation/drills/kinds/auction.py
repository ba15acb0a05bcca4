"""The two questions on the opening auction: its price and quantity, and who is filled."""

from random import Random

from markupsafe import Markup

from engine.reference.editions import Edition
from engine.training.drills import auction, fills
from workstation.drills.kinds.parts import drawn, html, number
from workstation.drills.question import Question
from workstation.i18n.language import N_, Language
from workstation.i18n.reasons import explain
from workstation.trading.explainer import shares_html, working_html

_FUTURES = N_(
    "Order collection in {contract} ends with this book. The tick is {tick}. "
    "At what price does the contract open, and how many contracts trade?"
)
_SHARES = N_(
    "The opening collection in {contract} ends with this book. The base price is {base}, and the tick "
    "{tick}. At what price does the share open, and how many lots trade?"
)


def equilibrium(chance: Random, edition: Edition, variant: str) -> Question:
    equity = variant in auction.EQUITY_VARIANTS
    contract, orders, working = (auction.generate_equity if equity else auction.generate)(chance, edition, variant)
    won = working.equilibrium
    assert won is not None
    base, tick = map(contract.decimal, (contract.base_price, contract.ticks.at(contract.base_price)))

    def prompt(_: Language) -> list[str]:
        text = _(_SHARES if equity else _FUTURES, contract=contract.code, base=base, tick=tick)
        return [text, drawn(_, "ladder", contract, orders)]

    blanks = (
        number("price", N_("Equilibrium price"), contract.decimal(won.price)),
        number("quantity", N_("Quantity that trades"), won.traded),
    )
    solution = html(lambda _: [Markup(working_html(_.of("equity" if equity else "viop"), contract, working))])
    return Question("equity_auction" if equity else "auction", variant, html(prompt), blanks, solution)


def filled(chance: Random, edition: Edition, variant: str) -> Question:
    contract, orders, amendments, held = drill = fills.generate(chance, edition, variant)
    won, (partial,) = held.working.equilibrium, drill.partly_filled
    assert won is not None

    def prompt(_: Language) -> list[str]:
        return [
            _("These orders in {contract} arrive during collection, in the order shown.", contract=contract.code),
            drawn(_, "arrivals", contract, orders),
            *(
                _("Then order {number} is amended to a quantity of {quantity}.", number=o.number, quantity=o.open)
                for o in (amended.order for amended in amendments)
            ),
            _("In the auction {volume} contracts trade, and one order is only partly filled.", volume=won.traded),
        ]

    def solution(_: Language) -> list[str]:
        return [
            _(
                "At {price}, buyers want {buys} and sellers offer {sells}, so {volume} trade. "
                "Each side fills from the best price, and at one price from the oldest order.",
                price=contract.decimal(won.price),
                buys=won.buy_total,
                sells=won.sell_total,
                volume=won.traded,
            ),
            *(
                _("Order {number} goes to the back of its queue.", number=one.order.number)
                + f" {explain(_, one.reason).what}"
                if one.reason
                else _("Order {number} keeps its place, as its quantity only fell.", number=one.order.number)
                for one in amendments
            ),
            Markup(shares_html(_, contract, held.working, held.shares, lambda share: "")),
        ]

    unfilled = sum(not share.filled for share in held.shares)
    blanks = (
        number("order", N_("No. of the partly filled order"), partial.number),
        number("quantity", N_("How much of it trades"), partial.filled),
        number("unfilled", N_("How many orders get nothing"), unfilled),
    )
    return Question("fills", variant, html(prompt), blanks, html(solution))
