"""Stops' triggers, the evening session, spreads, trade reports, flexible contracts and accounts."""

from workstation.i18n.rules import sources as src
from workstation.i18n.rules.sources import Rule

RULES = {
    "state_bars_facility": Rule(
        "{facility} are not accepted in the state “{state}”.",
        "Spread orders, trade reports and new flexible contracts belong to the normal session.",
        src.OPENING,
    ),
    "trigger_changed": Rule(
        "It replaces order {old}.",
        "Changing a stop's trigger deletes the order and makes a new one, with a new number.",
        src.AMENDMENT,
    ),
    "open_quantity_changed": Rule(
        "Order {number} now has {open} open, not {seen}, so {quantity} would make it larger.",
        "An amendment sets the open quantity, and the order changed after you opened the form. So a larger quantity "
        "is refused once. If you mean it, type it again after that refusal.",
        src.AMENDMENT,
    ),
    "not_a_waiting_stop": Rule(
        "Order {number} has no trigger to change.",
        "Only a stop order that has not been triggered has one.",
        src.AMENDMENT,
    ),
    "trigger_on_workstation_only": Rule(
        "The role “{role}” cannot change a trigger.",
        "Only the workstation changes a trigger. Cancel the order and enter a new one.",
        src.AMENDMENT,
    ),
    "connection_lost": Rule(
        "The connection was lost.",
        "Your seat is set to inactivate its orders when its connection is lost. Send them again from the "
        "inactive list; each gets a new number and a new time priority.",
        src.INACTIVATION,
    ),
    "no_evening_session": Rule(
        "{contract} has no evening session.",
        "Only index futures and some metal futures trade in the evening. Clear the evening flag.",
        src.REPORTED,
    ),
    "no_evening_stops": Rule(
        "A stop order cannot be flagged for the evening session.",
        "The evening session has limit orders only. A good-till stop waits for the next day.",
        src.REPORTED,
    ),
    "paused_for_the_evening": Rule(
        "It is not flagged for the evening session.",
        "A good-till order without the flag stays out of the evening's book. It returns in the morning with "
        "its time priority.",
        src.REPORTED,
    ),
    "leg_halted": Rule(
        "The spread's leg {contract} is halted.",
        "A spread trades in both its legs or in neither, so it waits until both are trading.",
        src.REPORTED,
    ),
    "leg_in_auction": Rule(
        "The spread's leg {contract} is in an auction.",
        "A spread trades in both its legs or in neither, so it waits until both are trading.",
        src.HOUSE,
    ),
    "account_opened_today": Rule(
        "Account {account} was opened today, and trades from the next day.",
        "The clearing house sends the day's accounts to the exchange before the trading system opens.",
        src.ACCOUNTS,
    ),
    "spread_is_plain_limit": Rule(
        "A spread order is a limit order, with no stop.",
        "Its price is the far month's less the near month's, and may be zero or negative.",
        src.REPORTED,
    ),
    "spread_is_for_the_day": Rule(
        "A spread order cannot have the validity “{validity}”.", "Spread orders are valid for the day.", src.REPORTED
    ),
    "spread_is_not_reported": Rule(
        "A spread cannot be the subject of a trade report.", "Report each leg by itself.", src.HOUSE
    ),
    "report_size": Rule(
        "A trade report of {quantity} is outside {least} to {largest}.",
        "Trade reports are for large trades. A stock contract's sizes follow the stock's closing price. For "
        "other contracts this simulator takes one to two times the largest order, as a house rule.",
        src.TRADE_REPORTS,
    ),
    "report_outside_limits": Rule(
        "{price} is outside the daily limits of {lower} to {upper}.",
        "A trade report's price lies within the contract's limits. It is never paused.",
        src.TRADE_REPORTS,
    ),
    "report_needs_other_side": Rule(
        "A trade report names either another member or a second account.",
        "A one-sided report is between two members, and each sends its own side. A two-sided one is within "
        "one member, and names both accounts.",
        src.REPORTED,
    ),
    "report_within_one_account": Rule(
        "Account {account} is on both sides.", "A two-sided trade report is between two different accounts.", src.HOUSE
    ),
    "report_waits": Rule(
        "It waits for {member} to report the other side.",
        "The trade is made when the other member reports the same contract, quantity and price on the "
        "opposite side, and names your member.",
        src.REPORTED,
    ),
    "report_never_matched": Rule(
        "{member} did not report the other side.", "A one-sided trade report lasts for the day.", src.HOUSE
    ),
    "report_cannot_be_inactive": Rule(
        "Trade report {number} cannot be inactivated.", "Cancel it, and report it again later.", src.HOUSE
    ),
    "not_a_flexible_code": Rule(
        "“{contract}” is not the code of a flexible contract.",
        "A flexible contract's code starts with TM_, and has its expiry as day, month and year: "
        "TM_O_XU030E150127C14100.00.",
        src.CONTRACTS,
    ),
    "no_flexible_contracts": Rule(
        "{contract} cannot be created here.",
        "Flexible contracts are options, and USD/TRY futures, whose standard contracts are listed in this room.",
        src.CONTRACTS,
    ),
    "flexible_expiry": Rule(
        "{expiry} cannot be the expiry.",
        "It is a business day from {first} to {last}.",
        src.HOUSE,
    ),
    "flexible_strike": Rule(
        "A strike of {price} is outside {lower} to {upper}.",
        "A flexible strike lies at most {percent} below the lowest standard strike, and at most {percent} above "
        "the highest.",
        src.STRIKES,
    ),
    "already_listed": Rule(
        "{contract} has these terms already.", "Trade that contract, or choose another expiry or strike.", src.HOUSE
    ),
    "too_many_flexible": Rule(
        "This room has {largest} flexible contracts already.", "That is the most that it lists at one time.", src.HOUSE
    ),
    "offset_flag_missing": Rule(
        "An order for the global account {account} must say whether it opens or closes a position.",
        "A global account holds several clients, so its longs and shorts are not netted. The offset flag says"
        " which of them a trade changes.",
        src.ACCOUNTS,
    ),
}
