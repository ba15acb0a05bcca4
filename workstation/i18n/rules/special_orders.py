"""Stops' triggers, the evening session, spreads, trade reports, flexible contracts and accounts."""

from workstation.i18n.language import N_
from workstation.i18n.rules.sources import (
    ACCOUNTS,
    AMENDMENT,
    CONTRACTS,
    HOUSE,
    INACTIVATION,
    OPENING,
    REPORTED,
    STRIKES,
    TRADE_REPORTS,
    Rule,
)

RULES = {
    "state_bars_facility": Rule(
        N_("{facility} are not accepted in the state “{state}”."),
        N_("Spread orders, trade reports and new flexible contracts belong to the normal session."),
        OPENING,
    ),
    "trigger_changed": Rule(
        N_("It replaces order {old}."),
        N_("Changing a stop's trigger deletes the order and makes a new one, with a new number."),
        AMENDMENT,
    ),
    "not_a_waiting_stop": Rule(
        N_("Order {number} has no trigger to change."),
        N_("Only a stop order that has not been triggered has one."),
        AMENDMENT,
    ),
    "trigger_on_workstation_only": Rule(
        N_("The role “{role}” cannot change a trigger."),
        N_("Only the workstation changes a trigger. Cancel the order and enter a new one."),
        AMENDMENT,
    ),
    "connection_lost": Rule(
        N_("The connection was lost."),
        N_(
            "Your seat is set to inactivate its orders when its connection is lost. Send them again from the "
            "inactive list; each gets a new number and a new time priority."
        ),
        INACTIVATION,
    ),
    "no_evening_session": Rule(
        N_("{contract} has no evening session."),
        N_("Only index futures and the USD/ounce metal futures trade in the evening. Clear the evening flag."),
        REPORTED,
    ),
    "no_evening_stops": Rule(
        N_("A stop order cannot be flagged for the evening session."),
        N_("The evening session has limit orders only. A good-till stop waits for the next day."),
        REPORTED,
    ),
    "paused_for_the_evening": Rule(
        N_("It is not flagged for the evening session."),
        N_(
            "A good-till order without the flag stays out of the evening's book. It returns in the morning with "
            "its time priority."
        ),
        REPORTED,
    ),
    "leg_halted": Rule(
        N_("The spread's leg {contract} is halted."),
        N_("A spread trades in both its legs or in neither, so it waits until both are trading."),
        REPORTED,
    ),
    "spread_is_plain_limit": Rule(
        N_("A spread order is a limit order, with no stop."),
        N_("Its price is the far month's less the near month's, and may be zero or negative."),
        REPORTED,
    ),
    "spread_is_for_the_day": Rule(
        N_("A spread order cannot have the validity “{validity}”."),
        N_("Spread orders are valid for the day."),
        REPORTED,
    ),
    "spread_is_not_reported": Rule(
        N_("A spread cannot be the subject of a trade report."), N_("Report each leg by itself."), HOUSE
    ),
    "report_size": Rule(
        N_("A trade report of {quantity} is outside {least} to {largest}."),
        N_(
            "Trade reports are for large trades. A stock contract's sizes follow the stock's closing price. For "
            "other contracts this simulator takes one to two times the largest order, as a house rule."
        ),
        TRADE_REPORTS,
    ),
    "report_outside_limits": Rule(
        N_("{price} is outside the daily limits of {lower} to {upper}."),
        N_("A trade report's price lies within the contract's limits. It is never paused."),
        TRADE_REPORTS,
    ),
    "report_needs_other_side": Rule(
        N_("A trade report names either another member or a second account."),
        N_(
            "A one-sided report is between two members, and each sends its own side. A two-sided one is within "
            "one member, and names both accounts."
        ),
        REPORTED,
    ),
    "report_within_one_account": Rule(
        N_("Account {account} is on both sides."),
        N_("A two-sided trade report is between two different accounts."),
        HOUSE,
    ),
    "report_waits": Rule(
        N_("It waits for {member} to report the other side."),
        N_(
            "The trade is made when the other member reports the same contract, quantity and price on the "
            "opposite side, and names your member."
        ),
        REPORTED,
    ),
    "report_never_matched": Rule(
        N_("{member} did not report the other side."), N_("A one-sided trade report lasts for the day."), HOUSE
    ),
    "report_cannot_be_inactive": Rule(
        N_("Trade report {number} cannot be inactivated."), N_("Cancel it, and report it again later."), HOUSE
    ),
    "not_a_flexible_code": Rule(
        N_("“{contract}” is not the code of a flexible contract."),
        N_(
            "A flexible contract's code starts with TM_, and has its expiry as day, month and year: "
            "TM_O_XU030E150127C14100.00."
        ),
        CONTRACTS,
    ),
    "no_flexible_contracts": Rule(
        N_("{contract} cannot be created here."),
        N_("Flexible contracts are options, and USD/TRY futures, whose standard contracts are listed in this room."),
        CONTRACTS,
    ),
    "flexible_expiry": Rule(
        N_("{expiry} cannot be the expiry."),
        N_("It is a business day from {first} to {last}, the expiry of the farthest standard contract."),
        HOUSE,
    ),
    "flexible_strike": Rule(
        N_("A strike of {price} is outside {lower} to {upper}."),
        N_("A flexible strike lies at most {percent} below the lowest standard strike, or above the highest."),
        STRIKES,
    ),
    "already_listed": Rule(
        N_("{contract} has these terms already."), N_("Trade that contract, or choose another expiry or strike."), HOUSE
    ),
    "too_many_flexible": Rule(
        N_("This room has {largest} flexible contracts already."),
        N_("That is the most that it lists at one time."),
        HOUSE,
    ),
    "offset_flag_missing": Rule(
        N_("An order for the global account {account} must say whether it opens or closes a position."),
        N_(
            "A global account holds several clients, so its longs and shorts are not netted. The offset flag says"
            " which of them a trade changes."
        ),
        ACCOUNTS,
    ),
}
