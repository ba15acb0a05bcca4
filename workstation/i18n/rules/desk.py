"""What the exchange decides: limits, halts, hours, members, settlement prices and error trades."""

from workstation.i18n.language import N_
from workstation.i18n.rules.sources import (
    ACCOUNTS,
    CANCELLATION,
    COMMITTEE,
    CONTRACTS,
    EMERGENCIES,
    ERRORS,
    HOUSE,
    PROCEDURE,
    Rule,
)

RULES = {
    "limit_range": Rule(
        N_("The limits cannot be set to {percent}."),
        N_("Limits can be widened from the standard {standard} to at most {widest}."),
        CONTRACTS,
    ),
    "not_a_halt": Rule(N_("“{name}” is not a halt state."), N_("The halt states are: {names}.")),
    "not_halted": Rule(N_("{contract} is not halted."), N_("Only a halted contract can resume.")),
    "limits_are_no_percentage": Rule(
        N_("The limits of {contract} cannot be widened."),
        N_("An option has no daily limits here, and a spread's lie a fixed distance from its base price."),
        HOUSE,
    ),
    "nothing_halted": Rule(N_("Nothing is halted."), N_("Only a halted contract can resume.")),
    "too_late_to_reopen": Rule(
        N_("The session cannot open from {time} on."),
        N_(
            "A market that has not opened, or reopened, by the session's last {minutes} minutes stays shut for "
            "that session. Its end can be moved later, but only before then."
        ),
        EMERGENCIES,
    ),
    "state_is_not_coming": Rule(
        N_("{name} is not among today's coming states."),
        N_("Only a state that has not begun can be moved. Still to come: {names}."),
        EMERGENCIES,
    ),
    "time_has_passed": Rule(N_("{time} is not after the present, {now}."), N_("Choose a later time.")),
    "before_earlier_state": Rule(
        N_("That is too early: the earliest time is {time}."),
        N_("The states keep their order. Move “{state}” first."),
        EMERGENCIES,
    ),
    "past_midnight": Rule(
        N_("That would put “{state}” past midnight."),
        N_("The states that follow move too, and a trading day ends on the date that it began."),
        HOUSE,
    ),
    "unknown_member": Rule(
        N_("This room has no member firm “{member}”."),
        N_("Choose one of the firms that have a seat or an account here."),
    ),
    "member_suspended": Rule(
        N_("The member firm {member} is suspended."),
        N_(
            "A suspended member enters, amends and activates nothing until the exchange lifts the suspension. It "
            "may still cancel."
        ),
        CANCELLATION,
    ),
    "deleted_on_suspension": Rule(
        N_("The member firm {member} was suspended."),
        N_("The exchange deletes a suspended member's good-till-cancelled and good-till-date orders."),
        CANCELLATION,
    ),
    "account_in_use": Rule(
        N_("Account {account} has orders, or has traded today."),
        N_(
            "An account's type and depository account are set before it trades. Change it at the start of another"
            " day, or use a new one."
        ),
        ACCOUNTS,
    ),
    "unknown_underlying": Rule(
        N_("No contract is listed on “{name}”."), N_("Choose an underlying from the market watch.")
    ),
    "not_an_underlyings_price": Rule(
        N_("{price} cannot be an underlying's price."), N_("It is above zero, and has at most six decimals.")
    ),
    "not_settled_yet": Rule(
        N_("{contract} has no settlement price yet today."),
        N_("The committee corrects a price from its announcement until the next day begins. A spread has none."),
        COMMITTEE,
    ),
    "settled_by_closing_window": Rule(
        N_("It is the mean of the {count} trades of the last ten minutes."),
        N_(
            "When the normal session's last ten minutes hold ten trades or more, their mean price, weighted by "
            "quantity and rounded to the tick, is the settlement price."
        ),
        CONTRACTS,
    ),
    "settled_by_last_trades": Rule(
        N_("It is the mean of the day's last trades: {count}."),
        N_(
            "The last ten minutes held fewer than ten trades, so the day's last ten count, or all if there were "
            "fewer. The mean is weighted by quantity. Trade reports and cancelled trades are left out."
        ),
        CONTRACTS,
    ),
    "settled_as_before": Rule(
        N_("Nothing traded, so the previous price stands."),
        N_("A future with no trade in the book keeps its previous settlement price."),
        CONTRACTS,
    ),
    "settled_by_theory": Rule(
        N_("Nothing traded, so it is a theoretical price."),
        N_(
            "An option with no trade settles at a theoretical price, here with the underlying at {price}. The "
            "model, Black-Scholes, and its inputs are this simulator's."
        ),
        CONTRACTS,
    ),
    "settled_by_committee": Rule(
        N_("The committee corrected it from {price}."),
        N_("The Settlement Price Committee may set a new price. It becomes the next base price."),
        COMMITTEE,
    ),
    "no_trades_to_cancel": Rule(
        N_("That order has no trade today that you can apply for."),
        N_("A party to a trade applies, on the day of the trade. Trade reports and cancelled trades are left out."),
        ERRORS,
    ),
    "spread_trades_stand": Rule(
        N_("A spread order's trades cannot be applied for."),
        N_("Cancelling one leg would leave the other standing alone."),
        HOUSE,
    ),
    "applied_already": Rule(
        N_("An application for order {number} is waiting."), N_("The exchange will decide it."), ERRORS
    ),
    "no_application": Rule(
        N_("No application is waiting for that order."),
        N_("It has been decided, or its trades were cancelled on the other side's application."),
        ERRORS,
    ),
    "evening_application_waits": Rule(
        N_("This application is for the evening session."),
        N_("Such an application is decided in the next normal session."),
        PROCEDURE,
    ),
    "conditions_not_met": Rule(
        N_("No trade of this application meets all the conditions."),
        N_(
            "A trade is cancelled if the application came in time, its price is outside the no-bust range, and "
            "the loss reaches the least amount. The exchange can still cancel at its own discretion."
        ),
        ERRORS,
    ),
    "application_turned_down": Rule(
        N_("The exchange turned it down, and the trades stand."),
        N_(
            "The conditions are an application in time, a price outside the no-bust range, and a least loss. Even"
            " when they are met, the exchange may refuse."
        ),
        ERRORS,
    ),
    "error_trades_cancelled": Rule(
        N_("Trades cancelled: {count}."),
        N_(
            "The application came in time, the prices were outside the no-bust range, and the loss reached the "
            "least amount. The orders do not return to the book, and an opening price stays as it was."
        ),
        ERRORS,
    ),
    "cancelled_at_discretion": Rule(
        N_("The exchange cancelled all its trades at its own discretion."),
        N_("The exchange may cancel trades even where the conditions for an error trade are not met."),
        ERRORS,
    ),
}
