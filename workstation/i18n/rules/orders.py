"""Ordinary orders: their entry, amendment, withdrawal and end."""

from workstation.i18n.language import N_
from workstation.i18n.rules.sources import (
    ACCOUNTS,
    AMENDMENT,
    CANCELLATION,
    CONTRACTS,
    HOUSE,
    INACTIVATION,
    OPENING,
    ORDERS,
    RIGHTS,
    SIZES,
    WORKFLOW,
    Rule,
)

_LIMITS = N_(
    "The daily limits are the base price {base} plus and minus {margin}, rounded inwards to the tick: "
    "{lower} to {upper}. A buy above the upper limit, or a sell below the lower one, could trade outside them, "
    "so it cannot stand."
)
_DATES = N_("A good-till-date order needs a date from today, {today}, to the contract's expiry, {expiry}.")

RULES = {
    "state_bars_entry": Rule(
        N_("Orders are not accepted in the state “{state}”."),
        N_(
            "Orders enter the market during order collection, the normal session and the evening session. "
            "Until then you can prepare inactive orders, and send them when entry opens."
        ),
        WORKFLOW,
    ),
    "state_bars_type": Rule(
        N_("The order type “{type}” is not accepted in the state “{state}”."),
        N_("This state accepts: {types}. The opening auction and the evening session take limit orders only."),
        OPENING,
    ),
    "state_bars_validity": Rule(
        N_("The validity “{validity}” is not accepted in the state “{state}”."),
        N_(
            "Nothing trades on entry during order collection, so it takes no fill-or-kill order. "
            "The evening session takes no good-till order. Use: {validities}."
        ),
        OPENING,
    ),
    "state_bars_condition": Rule(
        N_("The condition “{condition}” is not accepted in the state “{state}”."),
        N_("Stop orders are entered in the normal session only. VIOP has no all-or-none or iceberg orders."),
        WORKFLOW,
    ),
    "state_bars_cancelling": Rule(
        N_("Orders cannot be cancelled or inactivated in the state “{state}”."),
        N_("The book is frozen in this state. Your order is unchanged, and you can withdraw it when trading goes on."),
        WORKFLOW,
    ),
    "state_bars_amending": Rule(
        N_("Orders cannot be amended in the state “{state}”."),
        N_("The book is frozen in this state. Your order is unchanged, and you can amend it when trading goes on."),
        WORKFLOW,
    ),
    "state_bars_change": Rule(
        N_("The state “{state}” does not allow {changes}."),
        N_(
            "Before a session an order may only be made less likely to trade, "
            "and in the evening its validity stays. Allowed now: {allowed}."
        ),
        WORKFLOW,
    ),
    "state_bars_new_validity": Rule(
        N_("An order cannot be changed to “{validity}” in the state “{state}”."),
        N_("A resting order can be changed to: {validities}. For another validity, cancel it and enter a new one."),
        HOUSE,
    ),
    "unknown_contract": Rule(
        N_("No contract “{contract}” is listed."), N_("Choose a contract from the market watch."), CONTRACTS
    ),
    "contract_expired": Rule(
        N_("{contract} expired on {expiry}."), N_("A contract trades until the end of its expiry date."), CONTRACTS
    ),
    "order_size": Rule(
        N_("A quantity of {quantity} is outside 1 to {largest}."),
        N_("One order in {contract} is for 1 to {largest} contracts. Split a larger quantity into several orders."),
        SIZES,
    ),
    "tick": Rule(
        N_("{price} is not on the tick of {tick}."),
        N_("At this price the contract moves in steps of {tick}. The nearest valid prices are {below} and {above}."),
        CONTRACTS,
    ),
    "price_not_positive": Rule(
        N_("A price must be above zero, and {price} is not."),
        N_("Only a calendar spread's price can be zero or less."),
        CONTRACTS,
    ),
    "price_too_large": Rule(N_("{price} is too large for a price."), N_("Check the decimal mark."), HOUSE),
    "price_missing": Rule(
        N_("A limit order needs a price."),
        N_("The price is the most that you will pay, or the least that you will accept."),
        ORDERS,
    ),
    "price_not_wanted": Rule(
        N_("An order of the type “{type}” has no price."),
        N_("It takes its price from the other side of the book. Clear the price, or choose a limit order."),
        ORDERS,
    ),
    "beyond_limit": Rule(N_("{price} is beyond the daily limits of {lower} to {upper}."), _LIMITS, ORDERS),
    "limits_moved_past": Rule(N_("The daily limits moved past its price of {price}."), _LIMITS, HOUSE),
    "kill_order_cannot_pause": Rule(
        N_("{price} is outside the daily limits of {lower} to {upper}."),
        N_("Another order at this price would be paused, but one with the validity “{validity}” cannot wait."),
        HOUSE,
    ),
    "paused_outside_limits": Rule(
        N_("{price} is outside the daily limits of {lower} to {upper}."),
        N_(
            "A buy below the lower limit, or a sell above the upper one, is accepted and paused. It stays out of "
            "the book until the limits move to include its price. Today's are the base price {base} plus and "
            "minus {margin}."
        ),
        ORDERS,
    ),
    "market_order_must_kill": Rule(
        N_("A market order cannot have the validity “{validity}”."),
        N_("It has no price at which to rest in the book, so it must be fill-and-kill or fill-or-kill."),
        ORDERS,
    ),
    "date_without_gtd": Rule(
        N_("The validity “{validity}” takes no date."), N_("Clear the date, or choose good-till-date."), ORDERS
    ),
    "date_missing": Rule(N_("A good-till-date order needs a date."), _DATES, ORDERS),
    "date_out_of_range": Rule(N_("{until} is not between today and the contract's expiry."), _DATES, ORDERS),
    "reference_too_long": Rule(
        N_("The reference has {length} characters."), N_("A reference has at most {largest} characters."), HOUSE
    ),
    "account_not_yours": Rule(
        N_("Account {account} is not assigned to you."),
        N_("A representative enters orders only for the accounts assigned to them. Yours: {accounts}."),
        ACCOUNTS,
    ),
    "account_not_amendable": Rule(
        N_("An order's account cannot be amended."),
        N_("Cancel the order and enter a new one for the other account."),
        AMENDMENT,
    ),
    "status_not_amendable": Rule(
        N_("An order with the status “{status}” cannot be amended."),
        N_("Only orders in the book are amended. Cancel this one and enter a new one."),
        HOUSE,
    ),
    "priority": Rule(
        N_("Time priority is lost by {changes}."),
        N_(
            "The order goes to the back of the queue at its price. These changes do that: {costly}. "
            "Any other keeps its place."
        ),
        AMENDMENT,
    ),
    "new_number_on_activation": Rule(
        N_("It was order {old}, and joins the back of the queue."),
        N_("An inactive order is not in the market. When it is sent, it gets a new number and a new time priority."),
        INACTIVATION,
    ),
    "order_already_active": Rule(
        N_("Order {number} is active already."), N_("Only an inactive order can be activated."), INACTIVATION
    ),
    "order_already_inactive": Rule(
        N_("Order {number} is inactive already."), N_("You can activate it or cancel it."), INACTIVATION
    ),
    "order_ended": Rule(
        N_("That order is no longer open."),
        N_("It was filled, cancelled or had expired before your request arrived. Only an open remainder can change."),
        RIGHTS,
    ),
    "nothing_to_cancel": Rule(
        N_("You have no active order to cancel."),
        N_("Cancelling all withdraws the orders that are in the market, and leaves inactive ones alone."),
        CANCELLATION,
    ),
    "no_right": Rule(
        N_("The role “{role}” has no right to do this here: {action}."),
        N_(
            "A broker may change only their own orders, and a chief broker those of their member firm. "
            "The exchange may cancel or inactivate any order, but enters and amends none."
        ),
        RIGHTS,
    ),
    "unknown_user": Rule(
        N_("You no longer have a seat in this room."), N_("Only a member's representatives can trade."), ACCOUNTS
    ),
    "exchange_only": Rule(
        N_("The role “{role}” cannot do this."), N_("Only the exchange, here your trainer, runs the market.")
    ),
    "by_the_exchange": Rule(
        N_("The exchange withdrew it."),
        N_("The exchange's staff, here your trainer, may cancel or inactivate any order."),
        CANCELLATION,
    ),
    "user_left_member": Rule(
        N_("Its representative left the member firm {member}."),
        N_("Orders belong to the member firm, and do not follow a representative out of it."),
        HOUSE,
    ),
    "no_opposite_order": Rule(
        N_("The other side of the book was empty."),
        N_("A market-to-limit order takes the best opposite price as its limit. With none, it is cancelled at once."),
        ORDERS,
    ),
    "fill_or_kill": Rule(
        N_("Only {available} of {quantity} could trade."),
        N_("A fill-or-kill order trades in full on entry, or not at all. Fill-and-kill would take what there is."),
        ORDERS,
    ),
    "fill_and_kill": Rule(
        N_("{filled} traded at once, and {left} could not."),
        N_("A fill-and-kill order takes what it can on entry. Its remainder never rests in the book."),
        ORDERS,
    ),
    "fill_and_kill_in_auction": Rule(
        N_("{filled} traded in the auction, and {left} did not."),
        N_("A fill-and-kill order entered during collection waits for the auction. Its remainder ends with it."),
        OPENING,
    ),
    "day_order_expired": Rule(
        N_("It was valid for the day."),
        N_("Only good-till-cancelled and good-till-date orders stay overnight."),
        ORDERS,
    ),
    "inactive_order_expired": Rule(
        N_("It was still inactive at the end of the day."),
        N_("Inactive orders last for the day, whatever their validity."),
        HOUSE,
    ),
    "date_reached": Rule(
        N_("It was valid until {until}."), N_("A good-till-date order ends with its last trading day."), ORDERS
    ),
    "contract_reached_expiry": Rule(
        N_("The contract expired on {expiry}."), N_("Every order ends when its contract expires."), ORDERS
    ),
}
