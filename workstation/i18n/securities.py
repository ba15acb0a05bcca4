"""One sentence for each of the exchange's decisions about securities."""

from engine.market import events as ev
from engine.market.state.venue import Venue
from engine.reference.contracts import Security
from workstation.i18n.language import N_, Language


def sentence(_: Language, venue: Venue, event: ev.AnyEvent) -> str | None:
    match event:
        case ev.BreakerSet():
            where = event.contract or _("The whole market")
            if not event.percent:
                return _("{name}: the circuit breaker is off for today.", name=where)
            return _(
                "{name}: the circuit breaker's band is {percent} for today.",
                name=where,
                percent=_.percent(event.percent),
            )
        case ev.UptickImposed():
            return _("{contract}: the up-tick rule holds for the rest of the day.", contract=event.contract)
        case ev.Offered():
            return offering(_, event)
        case ev.Respecified(contract=contract) if contract.security:
            return f"{contract.code}: {short_selling(_, contract.security)}"
        case ev.GiveUpAgreed(taker=None):
            return _("The trades of {member} stay with it again.", member=event.member)
        case ev.GiveUpAgreed(taker=ev.Holder() as taker):
            return _("All trades of {giver} now pass to {member}.", giver=event.member, member=taker.member)
    return None


def offering(_: Language, event: ev.Offered) -> str:
    if event.side == "sell":
        text = N_("{quantity} {contract} are offered to the public. The book is built until {date}.")
    else:
        text = N_("The issuer buys back up to {quantity} {contract}. The book is built until {date}.")
    return _(text, quantity=event.quantity, contract=event.contract, date=event.until)


def short_selling(_: Language, security: Security, *, uptick_today: bool = False) -> str:
    if not security.short_sale:
        return _("Short sales are not allowed.")
    uptick = security.uptick or uptick_today
    return _("Short sales are allowed, under the up-tick rule.") if uptick else _("Short sales are allowed.")
