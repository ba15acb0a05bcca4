"""Moving one side of a trade before it clears: to another account of the firm, or by give-up to another firm."""

from engine.market import checks, rights
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.reasons import Refusal
from engine.market.recording import emit
from engine.market.state.fills import Fill
from engine.market.state.venue import Venue
from engine.reference.times import instant


def movable(venue: Venue, user: cmd.User) -> list[Fill]:
    """The trades that have not cleared, within the reach of the user's right to amend."""
    fills, reach = venue.house().fills.of(user.member), rights.rights_of(venue, user).amend
    return [fill for fill in fills if rights.reaches(reach, user, fill.holder.user, fill.holder.member)]


def offered_to(venue: Venue, member: str) -> list[Fill]:
    return [venue.house().fills[key] for key, taker in venue.trades.give_ups.items() if taker == member]


def move(venue: Venue, at: int, command: cmd.MoveTrade) -> None:
    user = rights.trading_user(venue, command.user)
    fill = _own(venue, user, command)
    hours, own_day = venue.edition.transfers.correction_hours, venue.edition.transfers.own_day
    if hours and not (own_day and venue.is_today(fill.trade)):
        day = venue.last_day_to_move(fill.trade)
        if not instant(day, hours[0]) <= at < instant(day, hours[1]):
            start, end = (f"{hour:%H:%M}" for hour in hours)
            raise Refusal("not_allowed_in_state", "correction_hours", day=day, start=start, end=end)
    account = checks.own_account(venue, user, command.account, command.position)
    category, afk = command.category or fill.holder.category, fill.holder.afk if command.afk is None else command.afk
    if category or afk:
        checks.category_fits(venue, category, afk)
    after = ev.Holder(fill.holder.user, user.member, account, command.position or "open", category, afk)
    if after == fill.holder:
        raise Refusal("value_out_of_range", "trade_is_there_already", account=account)
    emit(venue, ev.TradeMoved(at, command.trade, command.side, fill.holder, after))


def give_up(venue: Venue, at: int, command: cmd.GiveUp) -> None:
    user = rights.trading_user(venue, command.user)
    checks.in_effect(venue, "give_up")
    fill = _own(venue, user, command)
    if command.member == user.member:
        raise Refusal("value_out_of_range", "give_up_is_to_another")
    checks.known_member(venue, command.member)
    emit(venue, ev.GivenUp(at, command.trade, command.side, fill.holder, command.member))


def take_up(venue: Venue, at: int, command: cmd.TakeUp) -> None:
    user, key = rights.trading_user(venue, command.user), (command.trade, command.side)
    taker = venue.trades.give_ups.get(key)
    fill = None if taker is None else venue.house().fills[key]
    if fill is None or not (taker == user.member or (not command.accept and fill in movable(venue, user))):
        raise Refusal("order_not_open", "nothing_given_up")
    _outside_the_opening(venue, fill)
    if not command.accept:
        emit(venue, ev.GivenUp(at, *key, fill.holder, None))
        return
    account = checks.own_account(venue, user, command.account, command.position)
    after = ev.Holder(user.name, user.member, account, command.position or "open")
    emit(venue, ev.TradeMoved(at, *key, fill.holder, after))


def agree(venue: Venue, at: int, command: cmd.AgreeGiveUp) -> None:
    checks.market_has(venue, "standing_give_up")
    checks.in_effect(venue, "give_up")
    for member in filter(None, (command.member, command.taker)):
        checks.known_member(venue, member)
    if command.taker == command.member:
        raise Refusal("value_out_of_range", "give_up_is_to_another")
    taker = checks.account_at(venue, command.taker, command.account) if command.taker else None
    emit(venue, ev.GiveUpAgreed(at, command.member, taker))


def pass_on(venue: Venue, at: int, trade: ev.Traded) -> None:
    """A new trade is offered to the member that its order names, or else goes where an agreement sends it."""
    for side, order in trade.parties():
        if order.give_up:
            emit(venue, ev.GivenUp(at, trade.number, side, ev.Holder.of(order), order.give_up))
        elif taker := venue.trades.agreements.get(order.member):
            emit(venue, ev.TradeMoved(at, trade.number, side, ev.Holder.of(order), taker))


def _own(venue: Venue, user: cmd.User, command: cmd.MoveTrade | cmd.GiveUp) -> Fill:
    key = (command.trade, command.side)
    fill, reach = venue.house().fills.all().get(key), rights.rights_of(venue, user).amend
    if fill is None or not rights.reaches(reach, user, fill.holder.user, fill.holder.member):
        raise Refusal("order_not_open", "no_such_trade")
    _outside_the_opening(venue, fill)
    if key in venue.trades.give_ups:
        raise Refusal("order_not_open", "given_up_already", member=venue.trades.give_ups[key])
    return fill


def _outside_the_opening(venue: Venue, fill: Fill) -> None:
    state = venue.listings[fill.trade.contract].scheduled
    if state.matching in ("collect", "uncross") and not venue.edition.transfers.during_auctions:
        raise Refusal("not_allowed_in_state", "no_transfer_in_the_opening", state=state.name)
