"""The question on whether a user may amend, cancel or inactivate an order."""

from random import Random

from engine.reference.editions import Edition
from engine.training.drills import rights
from workstation.drills.kinds.parts import because, choices, drawn
from workstation.drills.question import Question
from workstation.i18n.language import N_, Language
from workstation.i18n.rules import ALL_RULES
from workstation.i18n.terms import term

OPTIONS = {"allowed": N_("Allowed"), "refused": N_("Not allowed")}
_BY_ROLE = {
    "amend": N_("{actor} amends an order that {owner} entered."),
    "cancel": N_("{actor} cancels an order that {owner} entered."),
    "inactivate": N_("{actor} inactivates an order that {owner} entered."),
}
_BY_STATE = {
    "cancel": N_("The broker cancels the order."),
    "smaller_quantity": N_("The broker lowers the quantity."),
    "larger_quantity": N_("The broker raises the quantity."),
    "lower": N_("The broker lowers the price."),
    "higher": N_("The broker raises the price."),
}


def allowed(chance: Random, edition: Edition, variant: str) -> Question:
    users, tried = rights.generate(chance, edition, variant)
    keys = ["refused" if case.refusal else "allowed" for case in tried]
    label, why = (_timed, _state_says) if variant == "state" else (_named, _role_says)

    def prompt(_: Language) -> list[str]:
        if variant == "state":
            return [_("A broker has orders in the book from yesterday. Is each of these actions allowed at its time?")]
        return [_("It is the normal session. Is each action below allowed?"), drawn(_, "users", users)]

    def rule(_: Language) -> str:
        general = ALL_RULES["no_right"]
        return "" if variant == "state" else drawn(_, "because", "", _(general.why), _(general.source))

    return choices("rights", variant, prompt, OPTIONS, keys, tried, label, why, rule)


def _named(_: Language, case: rights.Case) -> str:
    return _(_BY_ROLE[case.action], actor=case.actor.name if case.actor else _("The exchange"), owner=case.owner.name)


def _timed(_: Language, case: rights.Case) -> str:
    deed: str = case.change or "cancel"
    if deed.endswith("price"):
        deed = "higher" if (deed == "better_price") == (case.side == "buy") else "lower"
    order = _("A buy order.") if case.side == "buy" else _("A sell order.")
    return f"{case.at:%H:%M}, {term(_, 'state', case.state)}: {order} {_(_BY_STATE[deed])}"


def _state_says(_: Language, case: rights.Case) -> str:
    state = term(_, "state", case.state)
    if case.refusal:
        return because(_, case.refusal)
    if case.change:
        return _("The state “{state}” allows {change}.", state=state, change=term(_, "change", case.change))
    return _("The state “{state}” allows cancelling.", state=state)


def _role_says(_: Language, case: rights.Case) -> str:
    """Explain the right by the user's role and by whose order it is."""
    if case.actor is None:
        return _("The exchange amends no order.") if case.refusal else _("The exchange may withdraw any order.")
    if case.actor == case.owner:
        text = N_("{actor} entered the order.")
    elif case.actor.member != case.owner.member:
        text = N_("{actor} works for another member firm.")
    elif case.actor.role == "chief_broker":
        text = N_("{actor} is the chief broker of the order's member firm.")
    else:
        text = N_("{actor} is a broker, and the order is a colleague's.")
    return _(text, actor=case.actor.name)
