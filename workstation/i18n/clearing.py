"""One sentence for each event of clearing, risk and market making."""

from engine.market import events as ev
from engine.market.state.venue import Venue
from engine.reference.contracts import spot_decimals
from engine.reference.prices import to_decimal
from engine.simulation.reading import RESERVED
from workstation.i18n.language import N_, Language


def sentence(_: Language, venue: Venue, event: ev.AnyEvent) -> str | None:
    """The event in words. No firm is told another's account."""
    match event:
        case ev.MarginCalled(amount=0):
            return _("Account {account} no longer has a margin call.", account=event.account)
        case ev.MarginCalled():
            return _(
                "Margin call: account {account} must pay TRY {amount}. Its collateral is {collateral}, and its margin "
                "{margin}.",
                account=event.account,
                amount=event.amount,
                collateral=event.collateral,
                margin=event.margin,
            )
        case ev.MaintenanceBreached(breached=False):
            return _("Account {account} is above the maintenance level again.", account=event.account)
        case ev.MaintenanceBreached():
            text = N_("Account {account} has fallen below the maintenance level of TRY {amount}, and loses its orders.")
            return _(text, account=event.account, amount=event.level)
        case ev.TradeMoved(before=before, after=after) if before.member == after.member:
            if before.account == after.account and before.position == after.position:
                fields = " ".join(filter(None, (after.category, after.afk))) or "–"
                return _("Trade {number} is corrected: M/P/F and AFK are {name}.", number=str(event.trade), name=fields)
            return _("Trade {number} is moved to account {account}.", number=str(event.trade), account=after.account)
        case ev.TradeMoved():
            return _("{member} took up trade {number}.", number=str(event.trade), member=event.after.member)
        case ev.GivenUp(member=None):
            return _("The give-up of trade {number} is called off.", number=str(event.trade))
        case ev.GivenUp():
            text = N_("{giver} offers trade {number} to {member}.")
            return _(text, giver=event.holder.member, number=str(event.trade), member=event.member)
        case ev.Killed():
            return _("The kill switch is on.") if event.killed else _("The kill switch is released.")
        case ev.UserLimitsSet():
            return _("The pre-trade limits are changed.")
        case ev.TermsSet():
            return _("The room's parameters are changed.")
        case ev.Fixed(underlying=name):
            price = to_decimal(event.price, spot_decimals(venue.edition, name))
            return _("{name} is fixed at {price} for final settlement.", name=name, price=price)
        case ev.AdjustmentAnnounced():
            return adjustment(_, event)
        case ev.SeriesAdjusted():
            size = venue.listings[event.new].contract.size
            return _(
                "Positions in {old} pass to {new}, with a size of {size}.", old=event.old, new=event.new, size=size
            )
        case ev.MakerSet() if not event.member.startswith(RESERVED):
            text = (
                N_("{member} makes a market in {name}.") if event.appointed else N_("{member} withdraws from {name}.")
            )
            return _(text, member=event.member, name=event.series)
        case ev.LeaderboardShown(shown=True):
            return _("The leaderboard is open, under Tools.")
    return None


def adjustment(_: Language, event: ev.AdjustmentAnnounced) -> str:
    if event.rights:
        text = N_(
            "From the next day each share of {name} becomes {ratio} and may buy {rights} more at {price}, and its "
            "contracts are adjusted."
        )
    elif event.ratio == 1:
        text = N_("The adjustment of {name} is called off.")
    else:
        text = N_("From the next day each share of {name} becomes {ratio}, and its contracts are adjusted.")
    return _(text, name=event.underlying, ratio=event.ratio, rights=event.rights, price=event.price)
