"""The words of the drills that ask what the exchange does with each of a few cases."""

from collections.abc import Callable, Mapping
from random import Random
from typing import NamedTuple

from engine.reference.editions import Edition
from engine.training.drills import money, quizzes
from engine.training.drills.quizzes import ACCEPTED
from workstation.drills.kinds.parts import because, choices
from workstation.drills.question import Question
from workstation.i18n.language import N_, Language
from workstation.i18n.terms import VOCABULARY, term

_FLAGS = {"flagged": N_("flagged for the evening"), "plain": N_("not flagged")}
_ACCEPTED = {ACCEPTED: N_("Accepted"), "state_bars_facility": N_("Refused in this state")}


class Wording(NamedTuple):
    """`why` explains, by outcome, a case for which the exchange gives no reason."""

    generate: Callable[[Random, Edition], quizzes.Quiz]
    prompt: str
    label: str
    options: Mapping[str, str]
    why: Mapping[str, str]


WORDINGS = {
    "stops": Wording(
        quizzes.stops,
        "{contract} is in the normal session. Its last price is {last}, its best bid {bid} and its best ask {ask}. A "
        "stop order is entered with each condition below. What happens?",
        "When {trigger} {price}",
        {"fires": N_("It is triggered at once"), "waits": N_("It waits")},
        {
            "fires": N_("The price that it watches is {now}, so its condition holds already."),
            "waits": N_("The price that it watches is {now}, so its condition does not hold yet."),
        },
    ),
    "evening": Wording(
        quizzes.evening,
        "These orders in {contract} did not trade in the normal session, and lie within the evening's limits. Assume "
        "that an order takes part in the evening if it is flagged, whatever its validity. Without the flag, one that "
        "is valid beyond today is paused. Where is each at 19:30?",
        "{side} {quantity} at {price} · {validity} · {flag}",
        {"open": N_("In the book"), "paused": N_("Paused"), "expired": N_("Expired")},
        {"open": N_("A flagged order stays in the book for the evening, even if it is a day order.")},
    ),
    "reports": Wording(
        quizzes.reports,
        "The daily limits of {contract} are {lower} and {upper}, and today its trade reports are for {least} to "
        "{largest} contracts. What does the exchange do with each report?",
        "{state}: {quantity} at {price}",
        _ACCEPTED
        | {"report_size": N_("Refused for its quantity"), "report_outside_limits": N_("Refused for its price")},
        {ACCEPTED: N_("It is the normal session, and the quantity and the price are within their bounds.")},
    ),
    "flexible": Wording(
        quizzes.flexibles,
        "The standard BIST 30 options have strikes from {lowest} to {highest}. A broker tries to create a flexible "
        "one with a valid expiry. What does the exchange do?",
        "{state}: a strike of {strike}",
        _ACCEPTED | {"flexible_strike": N_("Refused for its strike")},
        {
            ACCEPTED: N_(
                "It is the normal session, and the strike is within 20% of the standard ones: {lower} to {upper}."
            )
        },
    ),
    "halts": Wording(
        quizzes.halts,
        "You have an order in {contract}, and the contract is in the state given. May you do this?",
        "{code}: {action}",
        {ACCEPTED: N_("Accepted"), "refused": N_("Refused in this state")},
        {ACCEPTED: N_("The state “{state}” ({code}) allows this action: {action}.")},
    ),
    "quotes": Wording(
        money.quotes,
        "A market maker in {contract} must show a spread of at most {widest}, and at least {least} contracts on each "
        "side. Does each quote comply?",
        "Bid {bids} at {bid}, ask {asks} at {ask}",
        {"complies": N_("Yes"), "spread": N_("No: too wide"), "size": N_("No: too small")},
        {
            "complies": N_("Its spread of {spread} is not above {widest}, and each side reaches {least}."),
            "spread": N_("Its spread of {spread} is above {widest}."),
            "size": N_("Each side by itself must reach {least}, and one does not."),
        },
    ),
    "errors": Wording(
        quizzes.errors,
        "{contract} has a size of {size}, and its reference price is {reference}. A broker buys by mistake, and "
        "applies to have the trade cancelled. Does the application meet the conditions?",
        "{quantity} at {price}; minutes until the application: {minutes}",
        {
            "qualifies": N_("Yes"),
            "late": N_("No: too late"),
            "inside": N_("No: inside the no-bust range"),
            "small": N_("No: the loss is too small"),
        },
        {
            "qualifies": N_(
                "It comes within {allowed} minutes. The price is above the no-bust range, which ends 5% above the "
                "reference price, at {upper}. The loss of TRY {loss} reaches the least, TRY {least}."
            ),
            "late": N_("It must come within {allowed} minutes of the trade."),
            "inside": N_("The range ends 5% above the reference price, at {upper}, and {price} is not above that."),
            "small": N_(
                "The loss is ({price} − {reference}) × {size} × {quantity} = TRY {loss}, which is below TRY {least}."
            ),
        },
    ),
}


def quiz(kind: str, chance: Random, edition: Edition, variant: str, wording: Wording) -> Question:
    drill = wording.generate(chance, edition)

    def say(_: Language, text: str, case: quizzes.Case) -> str:
        figures = drill.figures | case.figures
        named = {key: term(_, key, str(value)) for key, value in figures.items() if key in VOCABULARY}
        flag = {"flag": _(_FLAGS[str(figures["flag"])])} if "flag" in figures else {}
        return _(text, **figures | named | flag)

    def label(_: Language, case: quizzes.Case) -> str:
        return say(_, wording.label, case)

    def why(_: Language, case: quizzes.Case) -> str:
        if case.reason:
            return because(_.of(edition.market), case.reason)
        return say(_, wording.why[case.because or case.outcome], case)

    cases, keys, options = drill.cases, [case.outcome for case in drill.cases], wording.options
    return choices(kind, variant, lambda _: [say(_, wording.prompt, cases[0])], options, keys, cases, label, why)
