"""Ordinary orders: their entry, amendment, withdrawal and end."""

from workstation.i18n.language import N_
from workstation.i18n.rules import sources as src
from workstation.i18n.rules.sources import Rule

_LIMITS = N_(
    "The daily limits are the base price {base} plus and minus {margin}, rounded inwards to the tick: "
    "{lower} to {upper}. A buy above the upper limit, or a sell below the lower one, could trade outside them, "
    "so it cannot stand."
)
_DATES = N_("A good-till-date order needs a date from today, {today}, to the contract's expiry, {expiry}.")

RULES = {
    "state_bars_entry": Rule(
        "Orders are not accepted in the state “{state}”.",
        "Orders enter the market during order collection, the normal session and the evening session. "
        "Until then you can prepare inactive orders, and send them when entry opens.",
        src.WORKFLOW,
    ),
    "state_bars_type": Rule(
        "The order type “{type}” is not accepted in the state “{state}”.",
        "This state accepts: {types}. The opening auction and the evening session take limit orders only.",
        src.OPENING,
    ),
    "state_bars_validity": Rule(
        "The validity “{validity}” is not accepted in the state “{state}”.",
        "Nothing trades on entry during order collection, so it takes no fill-or-kill order. "
        "The evening session takes no good-till order. Use: {validities}.",
        src.OPENING,
    ),
    "state_bars_condition": Rule(
        "The condition “{condition}” is not accepted in the state “{state}”.",
        "Stop orders are entered in the normal session only. VIOP has no all-or-none or iceberg orders.",
        src.WORKFLOW,
    ),
    "state_bars_cancelling": Rule(
        "Orders cannot be cancelled or inactivated in the state “{state}”.",
        "The book is frozen in this state. Your order is unchanged, and you can withdraw it when trading goes on.",
        src.WORKFLOW,
    ),
    "state_bars_amending": Rule(
        "Orders cannot be amended in the state “{state}”.",
        "This state takes no amendment. Your order is unchanged, and you can amend it when trading goes on.",
        src.WORKFLOW,
    ),
    "state_bars_change": Rule(
        "The state “{state}” does not allow {changes}.",
        "Before a session an order may only be made less likely to trade, "
        "and in the evening its validity stays. Allowed now: {allowed}.",
        src.WORKFLOW,
    ),
    "state_bars_new_validity": Rule(
        "An order cannot be changed to “{validity}” in the state “{state}”.",
        "A resting order can be changed to: {validities}. For another validity, cancel it and enter a new one.",
        src.HOUSE,
    ),
    "unknown_contract": Rule(
        "No contract “{contract}” is listed.", "Choose a contract from the market watch.", src.CONTRACTS
    ),
    "contract_expired": Rule(
        "{contract} expired on {expiry}.", "A contract trades until the end of its expiry date.", src.CONTRACTS
    ),
    "order_size": Rule(
        "A quantity of {quantity} is outside 1 to {largest}.",
        "One order in {contract} is for 1 to {largest} contracts. Split a larger quantity into several orders.",
        src.SIZES,
    ),
    "tick": Rule(
        "{price} is not on the tick of {tick}.",
        "At this price the contract moves in steps of {tick}. The nearest valid prices are {below} and {above}.",
        src.CONTRACTS,
    ),
    "price_not_positive": Rule(
        "A price must be above zero, and {price} is not.",
        "Only a calendar spread's price can be zero or less.",
        src.CONTRACTS,
    ),
    "price_too_large": Rule("{price} is too large for a price.", "Check the decimal mark.", src.HOUSE),
    "price_missing": Rule(
        "A limit order needs a price.",
        "The price is the most that you will pay, or the least that you will accept.",
        src.ORDERS,
    ),
    "price_not_wanted": Rule(
        "An order of the type “{type}” has no price.",
        "It takes its price from the other side of the book. Clear the price, or choose a limit order.",
        src.ORDERS,
    ),
    "beyond_limit": Rule("{price} is beyond the daily limits of {lower} to {upper}.", _LIMITS, src.ORDERS),
    "limits_moved_past": Rule("The daily limits moved past its price of {price}.", _LIMITS, src.HOUSE),
    "kill_order_cannot_pause": Rule(
        "{price} is outside the daily limits of {lower} to {upper}.",
        "Another order at this price would be paused, but one with the validity “{validity}” cannot wait.",
        src.HOUSE,
    ),
    "paused_outside_limits": Rule(
        "{price} is outside the daily limits of {lower} to {upper}.",
        "A buy below the lower limit, or a sell above the upper one, is accepted and paused. It stays out of "
        "the book until the limits move to include its price. Today's are the base price {base} plus and "
        "minus {margin}.",
        src.ORDERS,
    ),
    "market_order_must_kill": Rule(
        "A market order cannot have the validity “{validity}”.",
        "It has no price at which to rest in the book, so it must be fill-and-kill or fill-or-kill.",
        src.ORDERS,
    ),
    "date_without_gtd": Rule(
        "The validity “{validity}” takes no date.", "Clear the date, or choose good-till-date.", src.ORDERS
    ),
    "date_missing": Rule("A good-till-date order needs a date.", _DATES, src.ORDERS),
    "date_out_of_range": Rule("{until} is not between today and the contract's expiry.", _DATES, src.ORDERS),
    "reference_too_long": Rule(
        "The reference has {length} characters.", "A reference has at most {largest} characters.", src.HOUSE
    ),
    "account_not_yours": Rule(
        "Account {account} is not assigned to you.",
        "A representative enters orders only for the accounts assigned to them. Yours: {accounts}.",
        src.ACCOUNTS,
    ),
    "account_not_amendable": Rule(
        "The account of an order in the book cannot be amended.",
        "Cancel the order and enter a new one for the other account.",
        src.AMENDMENT,
    ),
    "status_not_amendable": Rule(
        "An order with the status “{status}” cannot be amended.",
        "Only orders in the book are amended. Cancel this one and enter a new one.",
        src.HOUSE,
    ),
    "priority": Rule(
        "Time priority is lost by {changes}.",
        "The order goes to the back of the queue at its price. These changes do that: {costly}. "
        "Any other keeps its place.",
        src.AMENDMENT,
    ),
    "new_number_on_activation": Rule(
        "It was order {old}, and joins the back of the queue.",
        "An inactive order is not in the market. When it is sent, it gets a new number and a new time priority.",
        src.INACTIVATION,
    ),
    "order_already_active": Rule(
        "Order {number} is active already.", "Only an inactive order can be activated.", src.INACTIVATION
    ),
    "order_already_inactive": Rule(
        "Order {number} is inactive already.", "You can activate it or cancel it.", src.INACTIVATION
    ),
    "order_ended": Rule(
        "That order is no longer open.",
        "It was filled, cancelled or had expired before your request arrived. Only an open remainder can change.",
        src.RIGHTS,
    ),
    "nothing_to_cancel": Rule(
        "You have no active order to cancel.",
        "Cancelling all withdraws the orders that are in the market, and leaves inactive ones alone.",
        src.CANCELLATION,
    ),
    "no_right": Rule(
        "The role “{role}” has no right to do this here: {action}.",
        "A broker may change only their own orders, and a chief broker those of their member firm. "
        "The exchange may cancel or inactivate any order, but enters and amends none.",
        src.RIGHTS,
    ),
    "unknown_user": Rule(
        "You no longer have a seat in this room.", "Only a member's representatives can trade.", src.ACCOUNTS
    ),
    "exchange_only": Rule(
        "The role “{role}” cannot do this.", "Only the exchange, here your trainer, runs the market."
    ),
    "by_the_exchange": Rule(
        "The exchange withdrew it.",
        "The exchange's staff, here your trainer, may cancel or inactivate any order.",
        src.CANCELLATION,
    ),
    "user_left_member": Rule(
        "Its representative left the member firm {member}.",
        "Orders belong to the member firm, and do not follow a representative out of it.",
        src.HOUSE,
    ),
    "no_opposite_order": Rule(
        "The other side of the book was empty.",
        "A market-to-limit order takes the best opposite price as its limit. With none, it is cancelled at once.",
        src.ORDERS,
    ),
    "fill_or_kill": Rule(
        "Only {available} of {quantity} could trade.",
        "A fill-or-kill order trades in full on entry, or not at all. Fill-and-kill would take what there is.",
        src.ORDERS,
    ),
    "fill_and_kill": Rule(
        "{filled} traded at once, and {left} could not.",
        "A fill-and-kill order takes what it can on entry. Its remainder never rests in the book.",
        src.ORDERS,
    ),
    "fill_and_kill_in_auction": Rule(
        "{filled} traded in the auction, and {left} did not.",
        "A fill-and-kill order entered during collection waits for the auction. Its remainder ends with it.",
        src.OPENING,
    ),
    "day_order_expired": Rule(
        "It was valid for the day.", "Only good-till-cancelled and good-till-date orders stay overnight.", src.ORDERS
    ),
    "inactive_order_expired": Rule(
        "It was still inactive at the end of the day.",
        "Inactive orders last for the day, whatever their validity.",
        src.HOUSE,
    ),
    "date_reached": Rule(
        "It was valid until {until}.", "A good-till-date order ends with its last trading day.", src.ORDERS
    ),
    "contract_reached_expiry": Rule(
        "The contract expired on {expiry}.", "Every order ends when its contract expires.", src.ORDERS
    ),
}
