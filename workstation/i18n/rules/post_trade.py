"""What follows a trade: collateral, risk limits, transfers, adjustments and market making."""

from workstation.i18n.language import N_
from workstation.i18n.rules.sources import (
    ACCOUNTS,
    AMENDMENT,
    COMMITTEE,
    CONTRACTS,
    HOUSE,
    MAKING,
    OPENING,
    POSITION_LIMITS,
    RISK,
    Rule,
)

RULES = {
    "settled_finally": Rule(
        N_("It is the final price, with the underlying at {price}."),
        N_("On its last day a future settles at its underlying's price, and an option at what it is in the money."),
        CONTRACTS,
    ),
    "application_lapsed": Rule(
        N_("It was not decided before the trades cleared, so they stand."),
        N_("A trade can be cancelled until the day on which it clears has ended."),
        HOUSE,
    ),
    "average_is_an_indexs": Rule(
        N_("{name} does not settle at an average."),
        N_(
            "Only an index uses the mean of its last 30 minutes. Give the closing price or the central bank's"
            " rate alone."
        ),
        CONTRACTS,
    ),
    "not_your_depository": Rule(
        N_("“{account}” is not a depository account of yours."),
        N_("Collateral belongs to a depository account, and only the firm that keeps it can move it."),
        ACCOUNTS,
    ),
    "not_an_amount": Rule(
        N_("That is not an amount of lira that can be moved."),
        N_("It is not zero, has at most two decimals, and is at most a trillion."),
    ),
    "collateral_in_use": Rule(
        N_("At most TRY {amount} can be withdrawn."),
        N_("The rest is the margin for the account's open positions."),
        HOUSE,
    ),
    "unknown_term": Rule(N_("There is no parameter “{name}”."), N_("The parameters are: {names}.")),
    "term_range": Rule(N_("“{parameter}” must be from {least} to {largest}."), N_("It has at most two decimals.")),
    "kill_switch": Rule(
        N_("The kill switch is on for this user."),
        N_("It cancels the user's orders, and no new one is taken until a chief broker releases it."),
        RISK,
    ),
    "restricted_contract": Rule(
        N_("You may not trade {contract}."), N_("Your chief broker has restricted it for you."), RISK
    ),
    "user_quantity": Rule(
        N_("{quantity} is above your limit of {largest} contracts an order."),
        N_("A chief broker sets each user's limits, which are checked before an order reaches the book."),
        RISK,
    ),
    "user_value": Rule(
        N_("TRY {amount} is above your limit of TRY {ceiling} an order."),
        N_("A chief broker sets each user's limits, which are checked before an order reaches the book."),
        RISK,
    ),
    "user_tolerance": Rule(
        N_("{price} is more than {percent} from {base}."),
        N_("Your price tolerance is measured from the last price, or before the first trade from the base price."),
        RISK,
    ),
    "user_position": Rule(
        N_("The position could reach {count}, and your limit is {largest}."),
        N_("It counts the account's position in this contract, this order and the others that wait on the same side."),
        RISK,
    ),
    "market_position_limit": Rule(
        N_("The whole market is over its position limit in {name}."),
        N_("Only orders that reduce a position pass, and they must not turn it round."),
        POSITION_LIMITS,
    ),
    "investor_position_limit": Rule(
        N_("Account {account} is over its position limit in {name}."),
        N_("Only orders that reduce a position pass, and they must not turn it round."),
        POSITION_LIMITS,
    ),
    "margin_call_unmet": Rule(
        N_("Account {account} has a margin call to pay."),
        N_("Until it is paid under Tools, Margin, only orders that reduce a position pass."),
        HOUSE,
    ),
    "limits_are_the_chiefs": Rule(
        N_("You cannot set that user's limits."), N_("A chief broker sets them for the users of their own firm."), RISK
    ),
    "cannot_restrict": Rule(
        N_("“{name}” cannot be restricted."),
        N_("Name at most {largest} of this room's contracts, series or underlyings, such as F_XU030 or THYAO."),
    ),
    "limit_below_zero": Rule(N_("A limit cannot be below zero."), N_("Leave it empty for no limit.")),
    "trade_is_there_already": Rule(
        N_("The trade is already in account {account}."), N_("Choose another account, or the other position flag.")
    ),
    "give_up_is_to_another": Rule(
        N_("A trade is given up to another firm."), N_("Within your own firm, move it to the other account.")
    ),
    "nothing_given_up": Rule(
        N_("That trade is not on offer to you."),
        N_("The offer has been answered or called off, or the trade has cleared."),
    ),
    "no_such_trade": Rule(
        N_("You have no such trade to move."),
        N_("A trade can be moved until it clears at the day's end, by a user who could have amended its order."),
        HOUSE,
    ),
    "given_up_already": Rule(N_("That trade is on offer to {member}."), N_("Call the offer off first.")),
    "no_transfer_in_the_opening": Rule(
        N_("No trade can be moved in “{state}”."),
        N_("Trade rectification, give-up and take-up are barred during the opening session."),
        OPENING,
    ),
    "only_stocks_split": Rule(
        N_("{name} is not a stock."),
        N_("Only contracts on a stock are adjusted for a bonus issue or a split."),
        COMMITTEE,
    ),
    "ratio_range": Rule(
        N_("The ratio must be from 1 to {largest}."),
        N_("It is what each share becomes: 2 for a bonus issue of 100%. A ratio of 1 calls an adjustment off."),
    ),
    "cancelled_for_adjustment": Rule(
        N_("The contracts on {name} were adjusted."),
        N_("After a bonus issue or a split an order's price no longer means what it did."),
        COMMITTEE,
    ),
    "obligation_unclear": Rule(
        N_("That is not an obligation."),
        N_("Choose one of the tables, or give both a widest spread and a least quantity above zero."),
    ),
    "quotes_are_the_makers": Rule(
        N_("Only a market maker can quote."),
        N_("A quote needs the market maker role and a market maker account."),
        MAKING,
    ),
    "quote_is_crossed": Rule(
        N_("The bid of {lower} is not below the ask of {upper}."), N_("The two sides would trade with each other.")
    ),
    "unknown_series": Rule(
        N_("This room has no series “{name}”."), N_("A series is a code without its expiry, such as F_XU030.")
    ),
    "replaced_by_new_trigger": Rule(
        N_("A stop with the new condition takes its place."), N_("A change of condition makes a new order."), AMENDMENT
    ),
}
