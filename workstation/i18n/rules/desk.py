"""What the exchange decides: limits, halts, hours, members, settlement prices and error trades."""

from workstation.i18n.rules import sources as src
from workstation.i18n.rules.sources import Rule

RULES = {
    "limit_range": Rule(
        "The limits cannot be set to {percent}.",
        "Limits can be widened from the standard {standard} to at most {widest}.",
        src.CONTRACTS,
    ),
    "not_a_halt": Rule("“{name}” is not a halt state.", "The halt states are: {names}."),
    "not_halted": Rule("{contract} is not halted.", "Only a halted contract can resume."),
    "limits_are_no_percentage": Rule(
        "The limits of {contract} cannot be widened.",
        "An option has no daily limits here, and a spread's lie a fixed distance from its base price.",
        src.HOUSE,
    ),
    "nothing_halted": Rule("Nothing is halted.", "Only a halted contract can resume."),
    "too_late_to_reopen": Rule(
        "The session cannot open from {time} on.",
        "A market that has not opened, or reopened, by the session's last {minutes} minutes stays shut for "
        "that session. Its end can be moved later, but only before then.",
        src.EMERGENCIES,
    ),
    "state_is_not_coming": Rule(
        "{name} is not among today's coming states.",
        "Only a state that has not begun can be moved. Still to come: {names}.",
        src.EMERGENCIES,
    ),
    "time_has_passed": Rule("{time} is not after the present, {now}.", "Choose a later time."),
    "before_earlier_state": Rule(
        "That is too early: the earliest time is {time}.",
        "The states keep their order. Move “{state}” first.",
        src.EMERGENCIES,
    ),
    "past_midnight": Rule(
        "That would put “{state}” past midnight.",
        "The states that follow move too, and a trading day ends on the date that it began.",
        src.HOUSE,
    ),
    "auction_needs_a_session": Rule(
        "An auction can be called only in what is trading continuously.",
        "The single price method takes the place of a part of the normal session. A spread has no auction.",
        src.METHODS,
    ),
    "auction_length": Rule("Collection lasts 1 to {largest} minutes.", "Matching follows it.", src.HOUSE),
    "auction_outlasts_session": Rule(
        "The auction would not be over by {time}, when the session ends.",
        "Choose fewer minutes, or first move the session's end.",
        src.HOUSE,
    ),
    "site_is_lost": Rule(
        "The exchange's site is lost, and it is moving to the disaster recovery site.",
        "No terminal or gateway can reach it meanwhile. Every order and trade stands.",
        src.RECOVERY,
    ),
    "site_is_not_lost": Rule("The exchange's site is working.", "Start the drill first."),
    "site_recovered": Rule(
        "The disaster recovery site has taken over. Minutes lost: {minutes}.",
        "No data was lost, so every order and trade stands. Check your orders, and the session's new hours.",
        src.RECOVERY,
    ),
    "recovered_too_late": Rule(
        "The disaster recovery site has taken over, too late for this session.",
        "A session that has not reopened by {time} stays shut. Every order and trade stands.",
        src.RECOVERY,
    ),
    "unknown_member": Rule(
        "This room has no member firm “{member}”.", "Choose one of the firms that have a seat or an account here."
    ),
    "member_suspended": Rule(
        "The member firm {member} is suspended.",
        "A suspended member enters, amends and activates nothing until the exchange lifts the suspension. It "
        "may still cancel.",
        src.CANCELLATION,
    ),
    "deleted_on_suspension": Rule(
        "The member firm {member} was suspended.",
        "The exchange deletes a suspended member's good-till-cancelled and good-till-date orders.",
        src.CANCELLATION,
    ),
    "account_in_use": Rule(
        "Account {account} has orders, or has traded today.",
        "An account's type and depository account are set before it trades. Change it at the start of another"
        " day, or use a new one.",
        src.ACCOUNTS,
    ),
    "unknown_underlying": Rule("No contract is listed on “{name}”.", "Choose an underlying from the market watch."),
    "not_an_underlyings_price": Rule(
        "{price} cannot be an underlying's price.", "It is above zero, and has at most six decimals."
    ),
    "not_settled_yet": Rule(
        "{contract} has no settlement price yet today.",
        "The committee corrects a price from its announcement until the next day begins. A spread has none.",
        src.COMMITTEE,
    ),
    "settled_by_closing_window": Rule(
        "It is the mean of the {count} trades of the last ten minutes.",
        "When the normal session's last ten minutes hold ten trades or more, their mean price, weighted by "
        "quantity and rounded to the tick, is the settlement price.",
        src.CONTRACTS,
    ),
    "settled_by_last_trades": Rule(
        "It is the mean of the day's last trades, {count} in all.",
        "The last ten minutes held fewer than ten trades, so the day's last ten count, or all if there were "
        "fewer. The mean is weighted by quantity. Trade reports and cancelled trades are left out.",
        src.CONTRACTS,
    ),
    "settled_as_before": Rule(
        "Nothing traded, so the previous price stands.",
        "A future with no trade in the book keeps its previous settlement price.",
        src.CONTRACTS,
    ),
    "settled_by_theory": Rule(
        "Nothing traded, so it is a theoretical price.",
        "An option with no trade settles at a theoretical price, here with the underlying at {price}. The "
        "model, Black-Scholes, and its inputs are this simulator's.",
        src.CONTRACTS,
    ),
    "settled_by_committee": Rule(
        "The committee corrected it from {price}.",
        "The Settlement Price Committee may set a new price. It becomes the next base price.",
        src.COMMITTEE,
    ),
    "no_trades_to_cancel": Rule(
        "That order has no trade today that you can apply for.",
        "A party to a trade applies, on the day of the trade. "
        "Cancelled trades are left out, and by the rulebook trade reports too.",
        src.ERRORS,
    ),
    "spread_trades_stand": Rule(
        "A spread order's trades cannot be applied for.",
        "Cancelling one leg would leave the other standing alone.",
        src.HOUSE,
    ),
    "applied_already": Rule(
        "An application for order {number} is waiting.", "The exchange will decide it.", src.ERRORS
    ),
    "no_application": Rule(
        "No application is waiting for that order.",
        "It has been decided, or its trades were cancelled on the other side's application.",
        src.ERRORS,
    ),
    "evening_application_waits": Rule(
        "This application is for the evening session.",
        "Such an application is decided in the next normal session.",
        src.PROCEDURE,
    ),
    "conditions_not_met": Rule(
        "No trade of this application meets all the conditions.",
        "A trade is cancelled if the application came in time, its price is outside the no-bust range, and "
        "the loss reaches the least amount. The exchange can still cancel at its own discretion.",
        src.ERRORS,
    ),
    "application_turned_down": Rule(
        "The exchange turned it down, and the trades stand.",
        "The conditions are an application in time, a price outside the no-bust range, and a least loss. Even"
        " when they are met, the exchange may refuse.",
        src.ERRORS,
    ),
    "error_trades_cancelled": Rule(
        "Trades cancelled: {count}.",
        "The application came in time, the prices were outside the no-bust range, and the loss reached the "
        "least amount. The orders do not return to the book, and an opening price stays as it was.",
        src.ERRORS,
    ),
    "cancelled_at_discretion": Rule(
        "The exchange cancelled all its trades at its own discretion.",
        "The exchange may cancel trades even where the conditions for an error trade are not met.",
        src.ERRORS,
    ),
}
