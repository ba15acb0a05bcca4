"""The question on whether an order is accepted, paused or refused, and why."""

from random import Random

from engine.reference.editions import Edition
from engine.training.drills import acceptance
from workstation.drills.kinds.parts import because, choices, order_text
from workstation.drills.question import Question
from workstation.i18n.language import N_, Language
from workstation.i18n.terms import term

OUTCOMES = {
    acceptance.ACCEPTED: N_("Accepted"),
    "paused_outside_limits": N_("Accepted, but paused"),
    "beyond_limit": N_("Refused: beyond the daily limits"),
    "state_bars_entry": N_("Refused: no order is accepted now"),
    "state_bars_type": N_("Refused for its type"),
    "state_bars_validity": N_("Refused for its validity"),
    "tick": N_("Refused: off the tick"),
    "order_size": N_("Refused for its quantity"),
    "market_order_must_kill": N_("Refused: the validity does not fit the type"),
    "date_out_of_range": N_("Refused for its date"),
}


def accepted(chance: Random, edition: Edition, variant: str) -> Question:
    drill = acceptance.generate(chance, edition, variant)

    def label(_: Language, case: acceptance.Case) -> str:
        when = f"{case.at:%H:%M}, {term(_, 'state', case.state)}: " if variant == "state" else ""
        return when + order_text(_, case.order)

    def why(_: Language, case: acceptance.Case) -> str:
        return because(_, case.reason) if case.reason else _why_accepted(_, variant, case)

    def prompt(_: Language) -> list[str]:
        note = _("An order that it takes counts as accepted, even if it is then cancelled for want of a match.")
        asked = _("What does the exchange do with each order?")
        return [_facts(_, drill, variant), asked, note if variant in ("state", "validity") else ""]

    options = {name: OUTCOMES[name] for name in acceptance.outcomes(edition, variant)}
    return choices("entry", variant, prompt, options, [case.outcome for case in drill.cases], drill.cases, label, why)


def _facts(_: Language, drill: acceptance.Drill, variant: str) -> str:
    listing, contract = drill.listing, drill.listing.contract
    (_start, fine), (edge, coarse) = contract.ticks.bands[:2]
    text = {
        "state": N_("These orders are for {contract}. Their prices and quantities are all valid."),
        "limits": N_("{contract} is in the normal session. Its daily limits are {lower} and {upper}."),
        "tick": N_(
            "{contract} is in the normal session, with daily limits of {lower} and {upper}. The tick is {fine} "
            "below {edge}, and {coarse} from there up. The largest order is {largest} contracts."
        ),
        "validity": N_(
            "It is {today}, and {contract} is in the normal session. It expires on {expiry}. "
            "The prices and quantities below are all valid."
        ),
    }[variant]
    prices = {"lower": listing.lower, "upper": listing.upper, "fine": fine, "edge": edge, "coarse": coarse}
    return _(
        text,
        contract=contract.code,
        today=drill.day,
        expiry=contract.expiry,
        largest=contract.max_quantity,
        **{name: contract.decimal(price) for name, price in prices.items()},
    )


def _why_accepted(_: Language, variant: str, case: acceptance.Case) -> str:
    """The engine gives no reason for accepting an order, so this names the test that it passed."""
    if variant == "state":
        return _("The state “{state}” takes this type and this validity.", state=term(_, "state", case.state))
    if variant == "limits":
        return _("Its price is within the daily limits, which include the limits themselves.")
    if variant == "tick":
        return _("Its price is on the tick of its own band, and its quantity is not above the largest order.")
    if case.order.until:
        return _("Its date is not before today, and not after the contract's expiry.")
    if case.order.type == "market":
        return _("A market order may be fill-and-kill or fill-or-kill.")
    return _("A market-to-limit order takes a price on entry, so it may be valid for the day.")
