"""Rules that both markets have, as the equity market words them."""

from workstation.i18n.rules import sources as src
from workstation.i18n.rules.sources import Rule
from workstation.i18n.rules.special_orders import RULES as SPECIAL

RESTATED = {
    "state_bars_entry": Rule(
        "Orders are not accepted in the state “{state}”.",
        "Orders enter the market during an auction's collection, in continuous trading and at the closing "
        "price. Until then you can prepare inactive orders.",
        src.GUIDE_STATES,
    ),
    "state_bars_type": Rule(
        "The order type “{type}” is not accepted in the state “{state}”.",
        "This state accepts: {types}. Imbalance orders are for auctions, and midpoint orders for continuous trading.",
        src.GUIDE_STATES,
    ),
    "state_bars_validity": Rule(
        "The validity “{validity}” is not accepted in the state “{state}”.",
        "Good-till-cancelled is for book-building only, and no collection takes a fill-or-kill order. Use: "
        "{validities}.",
        src.GUIDE_STATES,
    ),
    "state_bars_condition": Rule(
        "The condition “{condition}” is not accepted in the state “{state}”.",
        "The opening collection takes no short sale, and trades at the close no stop. The special books take "
        "no condition.",
        src.GUIDE_STATES,
    ),
    "state_bars_facility": Rule(
        "{facility} are not accepted in the state “{state}”.",
        "Each state has its own row in the guide's table of what is allowed. The Rules page shows it.",
        src.GUIDE_STATES,
    ),
    "state_bars_change": Rule(
        "The state “{state}” does not allow {changes}.", "Allowed now: {allowed}.", src.GUIDE_STATES
    ),
    "order_size": Rule(
        "A quantity of {quantity} is outside 1 to {largest}.",
        "One order in {contract} is for 1 to {largest}. Split a larger quantity into several orders.",
        src.GUIDE_CAPS,
    ),
    "tick": Rule(
        "{price} is not on the tick of {tick}.",
        "The tick follows the price itself, and not the base price. The nearest valid prices are {below} and {above}.",
        src.GUIDE_PRICES,
    ),
    "price_not_positive": Rule(
        "A price must be above zero, and {price} is not.",
        "Only in a VWAP book is the price a distance, which can be zero or less.",
        src.GUIDE_PRICES,
    ),
    "limits_moved_past": Rule(
        "Its price of {price} is outside the limits now.",
        "They are {lower} to {upper}. The equity market has no paused orders, so one that meets new limits "
        "and lies outside them is cancelled.",
        src.HOUSE,
    ),
    "market_order_must_kill": Rule(
        "An order of this type cannot have the validity “{validity}”.",
        "A market or imbalance order has no price at which to rest. Choose fill-and-kill. Only an odd lot may"
        " be for the day.",
        src.GUIDE_ORDERS,
    ),
    "day_order_expired": Rule(
        "It was valid for the day.",
        "Only dated orders, bids in book-building and at-open orders for the next morning stay overnight.",
        src.GUIDE_ORDERS,
    ),
    "no_right": Rule(
        "The role “{role}” has no right to do this here: {action}.",
        "A broker or an OUCH user may change only their own orders. A chief broker or a market maker may "
        "change their firm's, and a FIX user may cancel those. Nobody but the exchange touches an order that "
        "it entered.",
        src.GUIDE_PRIORITY,
    ),
    "limit_range": Rule(
        "The limits cannot be set to {percent}.",
        "Limits can be widened from the standard {standard} to at most {widest}.",
        src.HOUSE,
    ),
    "limits_are_no_percentage": Rule(
        "The limits of {contract} cannot be widened.",
        "It has no daily limits, no base price, or a price range of its own.",
        src.GUIDE_PRICES,
    ),
    "not_settled_yet": Rule(
        "{contract} has no closing price today.",
        "It is announced at the day's end, if there was a trade.",
        src.GUIDE_PRICES,
    ),
    "settled_by_committee": Rule(
        "The exchange corrected it from {price}.", "The corrected price becomes the next base price.", src.HOUSE
    ),
    "no_such_trade": Rule(
        "You have no such trade to move.",
        "A trade can change hands until the end of the next business day, by a user who could have amended its order.",
        src.GUIDE_TRANSFERS,
    ),
    "quotes_are_the_makers": Rule(
        "Only a market maker can quote.",
        "A quote needs the market maker role, or a FIX or OUCH user of a firm that makes a market.",
        src.GUIDE_MAKING,
    ),
    "report_outside_limits": Rule(
        "{price} is outside the daily limits of {lower} to {upper}.",
        "Even a wholesale trade lies within the limits.",
        src.GUIDE_REPORTS,
    ),
    "report_needs_other_side": SPECIAL["report_needs_other_side"]._replace(source=src.GUIDE_REPORTS),
    "report_waits": SPECIAL["report_waits"]._replace(source=src.GUIDE_REPORTS),
    "collateral_in_use": Rule(
        "At most TRY {amount} can be withdrawn.", "That is the account's cash after its trades.", src.HOUSE
    ),
    "not_your_depository": Rule(
        "“{account}” is not a depository account of yours.",
        "Cash and shares belong to a depository account, and only the firm that keeps it can move them.",
        src.HOUSE,
    ),
    "trade_is_there_already": Rule("The trade is already in account {account}.", "Choose another account."),
    "cannot_restrict": Rule(
        "“{name}” cannot be restricted.", "Name at most {largest} of this room's securities, such as GARAN.E."
    ),
    "unknown_series": Rule("This room has no security “{name}”.", "Choose a security from the market watch."),
}
