"""Rules that both markets have, as the equity market words them."""

from workstation.i18n.language import N_
from workstation.i18n.rules import sources as src
from workstation.i18n.rules.sources import Rule

RESTATED = {
    "state_bars_entry": Rule(
        N_("Orders are not accepted in the state “{state}”."),
        N_(
            "Orders enter the market during an auction's collection, in continuous trading and at the closing "
            "price. Until then you can prepare inactive orders."
        ),
        src.GUIDE_STATES,
    ),
    "state_bars_type": Rule(
        N_("The order type “{type}” is not accepted in the state “{state}”."),
        N_(
            "This state accepts: {types}. Imbalance orders are for auctions, and midpoint orders for continuous "
            "trading."
        ),
        src.GUIDE_STATES,
    ),
    "state_bars_validity": Rule(
        N_("The validity “{validity}” is not accepted in the state “{state}”."),
        N_(
            "Good-till-cancelled is for book-building only, and no collection takes a fill-or-kill order. Use: "
            "{validities}."
        ),
        src.GUIDE_STATES,
    ),
    "state_bars_condition": Rule(
        N_("The condition “{condition}” is not accepted in the state “{state}”."),
        N_(
            "The opening collection takes no short sale, and trades at the close no stop. The special books take "
            "no condition."
        ),
        src.GUIDE_STATES,
    ),
    "state_bars_facility": Rule(
        N_("{facility} are not accepted in the state “{state}”."),
        N_("Each state has its own row in the guide's table of what is allowed. The Rules page shows it."),
        src.GUIDE_STATES,
    ),
    "state_bars_change": Rule(
        N_("The state “{state}” does not allow {changes}."), N_("Allowed now: {allowed}."), src.GUIDE_STATES
    ),
    "order_size": Rule(
        N_("A quantity of {quantity} is outside 1 to {largest}."),
        N_("One order in {contract} is for 1 to {largest}. Split a larger quantity into several orders."),
        src.GUIDE_CAPS,
    ),
    "tick": Rule(
        N_("{price} is not on the tick of {tick}."),
        N_(
            "The tick follows the price itself, and not the base price. The nearest valid prices are {below} and "
            "{above}."
        ),
        src.GUIDE_PRICES,
    ),
    "price_not_positive": Rule(
        N_("A price must be above zero, and {price} is not."),
        N_("Only in a VWAP book is the price a distance, which can be zero or less."),
        src.GUIDE_PRICES,
    ),
    "limits_moved_past": Rule(
        N_("Its price of {price} is outside the limits now."),
        N_(
            "They are {lower} to {upper}. The equity market has no paused orders, so one that meets new limits "
            "and lies outside them is cancelled."
        ),
        src.HOUSE,
    ),
    "market_order_must_kill": Rule(
        N_("An order of this type cannot have the validity “{validity}”."),
        N_(
            "A market or imbalance order has no price at which to rest. Choose fill-and-kill. Only an odd lot may"
            " be for the day."
        ),
        src.GUIDE_ORDERS,
    ),
    "day_order_expired": Rule(
        N_("It was valid for the day."),
        N_("Only dated orders, bids in book-building and at-open orders for the next morning stay overnight."),
        src.GUIDE_ORDERS,
    ),
    "no_right": Rule(
        N_("The role “{role}” has no right to do this here: {action}."),
        N_(
            "A broker or an OUCH user may change only their own orders. A chief broker or a market maker may "
            "change their firm's, and a FIX user may cancel those. Nobody but the exchange touches an order that "
            "it entered."
        ),
        src.GUIDE_PRIORITY,
    ),
    "limit_range": Rule(
        N_("The limits cannot be set to {percent}."),
        N_("Limits can be widened from the standard {standard} to at most {widest}."),
        src.HOUSE,
    ),
    "limits_are_no_percentage": Rule(
        N_("The limits of {contract} cannot be widened."),
        N_("It has no daily limits, no base price, or a price range of its own."),
        src.GUIDE_PRICES,
    ),
    "not_settled_yet": Rule(
        N_("{contract} has no closing price today."),
        N_("It is announced at the day's end, if there was a trade."),
        src.GUIDE_PRICES,
    ),
    "settled_by_committee": Rule(
        N_("The exchange corrected it from {price}."), N_("The corrected price becomes the next base price."), src.HOUSE
    ),
    "no_such_trade": Rule(
        N_("You have no such trade to move."),
        N_(
            "A trade can change hands until the end of the next business day, by a user who could have amended "
            "its order."
        ),
        src.GUIDE_TRANSFERS,
    ),
    "quotes_are_the_makers": Rule(
        N_("Only a market maker can quote."),
        N_("A quote needs the market maker role, or a FIX or OUCH user of a firm that makes a market."),
        src.GUIDE_MAKING,
    ),
    "report_outside_limits": Rule(
        N_("{price} is outside the daily limits of {lower} to {upper}."),
        N_("Even a wholesale trade lies within the limits."),
        src.GUIDE_REPORTS,
    ),
    "collateral_in_use": Rule(
        N_("At most TRY {amount} can be withdrawn."), N_("That is the account's cash after its trades."), src.HOUSE
    ),
    "not_your_depository": Rule(
        N_("“{account}” is not a depository account of yours."),
        N_("Cash and shares belong to a depository account, and only the firm that keeps it can move them."),
        src.HOUSE,
    ),
    "trade_is_there_already": Rule(N_("The trade is already in account {account}."), N_("Choose another account.")),
    "cannot_restrict": Rule(
        N_("“{name}” cannot be restricted."), N_("Name at most {largest} of this room's securities, such as GARAN.E.")
    ),
    "unknown_series": Rule(N_("This room has no security “{name}”."), N_("Choose a security from the market watch.")),
}
