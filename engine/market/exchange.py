"""The exchange as a state machine: a command goes in, and events come out."""

from collections.abc import Callable, Iterable
from typing import Any

from engine.market import commands as cmd
from engine.market.equities import breaker, index, primary, securities
from engine.market.events import AnyEvent, Refused
from engine.market.orders import aftermath, amendment, entry, flexible, quotes, risk, trade_reports, withdrawal
from engine.market.post_trade import adjustments, collateral, holdings, transfers
from engine.market.reasons import Refusal
from engine.market.recording import emit, record
from engine.market.rights import acting_user
from engine.market.sessions import called_auctions, hours, recovery, timetable
from engine.market.state.venue import Venue
from engine.market.supervision import decisions, error_trades, makers, membership
from engine.reference.editions import Edition

Action = Callable[[Venue, int, Any], None]

_OF_USERS: dict[type[cmd.Command], Action] = {
    cmd.Enter: entry.enter,
    cmd.Activate: entry.activate,
    cmd.Amend: amendment.amend,
    cmd.Cancel: withdrawal.cancel,
    cmd.CancelAll: withdrawal.cancel_all,
    cmd.Inactivate: withdrawal.inactivate,
    cmd.Disconnect: withdrawal.disconnect,
    cmd.ReportTrade: trade_reports.report,
    cmd.CreateContract: flexible.create,
    cmd.RequestQuote: entry.request_quote,
    cmd.Quote: quotes.quote,
    cmd.MoveTrade: transfers.move,
    cmd.GiveUp: transfers.give_up,
    cmd.TakeUp: transfers.take_up,
    cmd.Deposit: collateral.deposit,
    cmd.DepositShares: holdings.deposit,
    cmd.SetUserLimits: risk.set_limits,
    cmd.Kill: risk.kill,
    cmd.ApplyToCancel: error_trades.apply,
}
_OF_THE_EXCHANGE: dict[type[cmd.Command], Action] = {
    cmd.Advance: timetable.publish_indications,
    cmd.OpenMarket: timetable.open_market,
    cmd.SetUser: membership.set_user,
    cmd.RemoveUser: membership.remove_user,
    cmd.SetAccount: membership.set_account,
    cmd.SuspendMember: membership.suspend,
    cmd.Halt: hours.halt,
    cmd.Resume: hours.resume,
    cmd.MoveState: hours.move_state,
    cmd.CallAuction: called_auctions.call,
    cmd.LoseSite: recovery.lose_site,
    cmd.RecoverSite: recovery.recover,
    cmd.MoveIndex: index.move,
    cmd.SetLimits: decisions.widen_limits,
    cmd.SetBreaker: breaker.set_percent,
    cmd.SetShortSelling: securities.set_short_selling,
    cmd.AgreeGiveUp: transfers.agree,
    cmd.Offer: primary.offer,
    cmd.HoldSession: primary.hold_session,
    cmd.SetUnderlying: decisions.set_underlying,
    cmd.CloseSpots: decisions.close_spots,
    cmd.SetFixing: decisions.set_fixing,
    cmd.Adjust: adjustments.announce,
    cmd.SetTerms: collateral.set_terms,
    cmd.SetPositionLimits: risk.set_position_limits,
    cmd.SetMaker: makers.appoint,
    cmd.SetObligation: makers.set_obligation,
    cmd.ShowLeaderboard: decisions.show_leaderboard,
    cmd.CorrectSettlement: decisions.correct_settlement,
    cmd.RevealDepth: decisions.reveal_depth,
    cmd.Tell: decisions.tell,
    cmd.Announce: decisions.announce,
    cmd.DecideApplication: error_trades.decide,
}


class Exchange:
    """Applies commands to a venue. The first must be `OpenMarket`. The seed decides when collection ends."""

    def __init__(self, edition: Edition, seed: int = 0) -> None:
        self.venue = Venue(edition, seed)
        self._reacts = aftermath.always_follows(edition)

    def apply(self, command: cmd.Command) -> list[AnyEvent]:
        """Bring the clock to the command's time, then act. A command from the past acts at the present."""
        venue = self.venue
        at = command.at if command.at > venue.now else venue.now
        events = venue.emitted = []
        since = 0
        agenda = venue.schedule.agenda
        if (not agenda or at >= agenda[0].at) and venue.listings:
            timetable.pass_time(venue, at)
            since = len(events)
        try:
            _OF_USERS.get(type(command), _supervise)(venue, at, command)
        except Refusal as refusal:
            emit(venue, Refused(at, command.user, refusal.code, refusal.reason))
        if self._reacts or venue.orders.stops or venue.orders.spreads or venue.risk.watches_users:
            aftermath.follow_through(venue, at, since)
        return events

    def restore(self, events: Iterable[AnyEvent]) -> None:
        """Catch up with stored events. No rule is applied, so a later change to the rules cannot rewrite them."""
        for event in events:
            record(self.venue, event)


def _supervise(venue: Venue, at: int, command: cmd.Command) -> None:
    if user := acting_user(venue, command.user):
        raise Refusal("not_authorised", "exchange_only", role=user.role)
    _OF_THE_EXCHANGE[type(command)](venue, at, command)
