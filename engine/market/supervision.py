"""What only the exchange does: open the market, admit users, move limits, halt and announce."""

from engine.market import checks, timetable
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.execution import cancel_by_rule
from engine.market.reasons import Refusal, because
from engine.market.rights import acting_user
from engine.market.venue import Venue
from engine.reference.times import moment


def supervise(venue: Venue, at: int, command: cmd.Command) -> None:
    if user := acting_user(venue, command.user):
        raise Refusal("not_authorised", "exchange_only", role=user.role)
    match command:
        case cmd.Advance():
            timetable.publish_indications(venue, at)
        case cmd.OpenMarket():
            _open_market(venue, at, command)
        case cmd.SetUser(who=who):
            _set_user(venue, at, who)
        case cmd.RemoveUser(name=name):
            if name in venue.users:
                _withdraw_orders(venue, at, name)
                venue.emit(ev.UserRemoved(at, name))
        case cmd.SetLimits():
            _set_limits(venue, at, command)
        case cmd.Halt():
            _halt(venue, at, command)
        case cmd.Resume():
            _resume(venue, at, command)
        case cmd.RevealDepth(shown=shown):
            venue.emit(ev.DepthRevealed(at, shown))
        case cmd.Announce():
            venue.emit(ev.Announced(at, command.text, command.turkish, command.news))
        case _:
            raise TypeError(f"not a command: {command!r}")


def _open_market(venue: Venue, at: int, command: cmd.OpenMarket) -> None:
    if venue.listings:
        raise ValueError("the market is open already")
    for contract in command.contracts:
        venue.emit(ev.Listed(at, contract))
    timetable.begin_day(venue, at, moment(at).date())
    timetable.pass_time(venue, at)


def _set_user(venue: Venue, at: int, who: cmd.User) -> None:
    if not who.accounts:
        raise ValueError(f"{who.name} has no account")
    before = venue.users.get(who.name)
    if before is not None and before.member != who.member:
        _withdraw_orders(venue, at, who.name)
    if before != who:
        venue.emit(ev.UserSet(at, who))


def _withdraw_orders(venue: Venue, at: int, name: str) -> None:
    """Orders belong to the member firm, and do not follow a user out of it."""
    for order in list(venue.orders_of[name].values()):
        cancel_by_rule(venue, at, order, because("user_left_member", member=order.member))


def _set_limits(venue: Venue, at: int, command: cmd.SetLimits) -> None:
    listing = checks.listed(venue, command.contract)
    standard = listing.contract.limit_percent
    widest = standard * venue.edition.limit_widening
    if not standard <= command.percent <= widest:
        raise Refusal("value_out_of_range", "limit_range", percent=command.percent, standard=standard, widest=widest)
    timetable.set_limits(venue, at, listing, listing.base_price, command.percent)


def _halt(venue: Venue, at: int, command: cmd.Halt) -> None:
    checks.listed(venue, command.contract)
    halts = tuple(state.name for state in venue.edition.states if state.halt)
    if command.state not in halts:
        raise Refusal("value_out_of_range", "not_a_halt", name=command.state, names=halts)
    venue.emit(ev.HaltChanged(at, command.contract, command.state))


def _resume(venue: Venue, at: int, command: cmd.Resume) -> None:
    listing = checks.listed(venue, command.contract)
    if not listing.state.halt:
        raise Refusal("not_allowed_in_state", "not_halted", contract=command.contract)
    venue.emit(ev.HaltChanged(at, command.contract, None))
    timetable.hold_due_auction(venue, at, listing)
