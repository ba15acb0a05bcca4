"""What follows a trade: collateral, risk limits, transfers, adjustments and market making."""

from workstation.i18n.rules import sources as src
from workstation.i18n.rules.sources import Rule

RULES = {
    "settled_finally": Rule(
        "It is the final price, with the underlying at {price}.",
        "On its last day a future settles at its underlying's price, and an option at what it is in the money.",
        src.CONTRACTS,
    ),
    "application_lapsed": Rule(
        "It was not decided before the trades cleared, so they stand.",
        "A trade can be cancelled until the day on which it clears has ended.",
        src.HOUSE,
    ),
    "average_is_an_indexs": Rule(
        "{name} does not settle at an average.",
        "Only an index uses the mean of its last 30 minutes. Give the closing price or the central bank's rate alone.",
        src.CONTRACTS,
    ),
    "not_your_depository": Rule(
        "“{account}” is not a depository account of yours.",
        "Collateral belongs to a depository account, and only the firm that keeps it can move it.",
        src.ACCOUNTS,
    ),
    "not_an_amount": Rule(
        "That is not an amount of lira that can be moved.",
        "It is not zero, has at most two decimals, and is at most a trillion.",
    ),
    "collateral_in_use": Rule(
        "At most TRY {amount} can be withdrawn.", "The rest is the margin for the account's open positions.", src.HOUSE
    ),
    "unknown_term": Rule("There is no parameter “{name}”.", "The parameters are: {names}."),
    "term_range": Rule("“{parameter}” must be from {least} to {largest}.", "It has at most two decimals."),
    "kill_switch": Rule(
        "The kill switch is on for this user.",
        "It cancels the user's orders, and no new one is taken until it is released.",
        src.RISK,
    ),
    "restricted_contract": Rule(
        "You may not trade {contract}.", "Your chief broker has restricted it for you.", src.RISK
    ),
    "user_quantity": Rule(
        "{quantity} is above your limit of {largest} contracts an order.",
        "A chief broker sets each user's limits, which are checked before an order reaches the book.",
        src.RISK,
    ),
    "user_value": Rule(
        "TRY {amount} is above your limit of TRY {ceiling} an order.",
        "A chief broker sets each user's limits, which are checked before an order reaches the book.",
        src.RISK,
    ),
    "user_tolerance": Rule(
        "{price} is more than {percent} from {base}.",
        "Your price tolerance is measured from the last price, or before the first trade from the base price.",
        src.RISK,
    ),
    "user_position": Rule(
        "The position could reach {count}, and your limit is {largest}.",
        "It counts your position in this contract over all accounts, this order and your others on the same side.",
        src.RISK,
    ),
    "user_open_value": Rule(
        "Orders worth TRY {amount} were in the market, above the limit of TRY {ceiling}.",
        "This limit is checked after an order is accepted. Going beyond it throws the kill switch, until the chief "
        "broker releases it.",
        src.RISK,
    ),
    "user_traded_value": Rule(
        "Today's trades came to TRY {amount}, above the limit of TRY {ceiling}.",
        "This limit is checked at each trade, and the trade stands. Going beyond it throws the kill switch, until the "
        "chief broker releases it.",
        src.RISK,
    ),
    "market_position_limit": Rule(
        "The whole market is over its position limit in {name}.",
        "Only orders that reduce a position pass, and they must not turn it round.",
        src.POSITION_LIMITS,
    ),
    "investor_position_limit": Rule(
        "Account {account} is over its position limit in {name}.",
        "Only orders that reduce a position pass, and they must not turn it round.",
        src.POSITION_LIMITS,
    ),
    "margin_call_unmet": Rule(
        "Account {account} has a margin call to pay.",
        "Until it is paid under Tools, Margin, only orders that reduce a position pass.",
        src.HOUSE,
    ),
    "limits_are_the_chiefs": Rule(
        "You cannot set that user's limits.", "A chief broker sets them for the users of their own firm.", src.RISK
    ),
    "exchanges_kill_switch": Rule(
        "The exchange pressed this kill switch, and only the exchange can release it.",
        "The exchange's controls outrank the firm's.",
        src.HOUSE,
    ),
    "exchanges_limits": Rule(
        "That would loosen a limit that the exchange has set for this user.",
        "The exchange's controls outrank the firm's. Keep each of its limits and restrictions, or make it tighter.",
        src.HOUSE,
    ),
    "watched_contract_adjusted": Rule(
        "The stop watched {contract}, which was adjusted.",
        "After a corporate action its trigger price no longer means what it did.",
        src.HOUSE,
    ),
    "cannot_restrict": Rule(
        "“{name}” cannot be restricted.",
        "Name at most {largest} of this room's contracts, series or underlyings, such as F_XU030 or THYAO.",
    ),
    "limit_below_zero": Rule("A limit cannot be below zero.", "Leave it empty for no limit."),
    "trade_is_there_already": Rule(
        "The trade is already in account {account}.", "Choose another account, or the other position flag."
    ),
    "give_up_is_to_another": Rule(
        "A trade is given up to another firm.", "Within your own firm, move it to the other account."
    ),
    "nothing_given_up": Rule(
        "That trade is not on offer to you.", "The offer has been answered or called off, or the trade has cleared."
    ),
    "no_such_trade": Rule(
        "You have no such trade to move.",
        "A trade can be moved until it clears at the day's end, by a user who could have amended its order.",
        src.HOUSE,
    ),
    "given_up_already": Rule("That trade is on offer to {member}.", "Call the offer off first."),
    "no_transfer_in_the_opening": Rule(
        "No trade can be moved in “{state}”.",
        "Trade rectification, give-up and take-up are barred during the opening session.",
        src.OPENING,
    ),
    "only_stocks_split": Rule(
        "{name} is not a stock.", "Only contracts on a stock are adjusted for a corporate action.", src.COMMITTEE
    ),
    "ratio_range": Rule(  # in journals of release 0.1.0
        "The ratio must be from 1 to {largest}.",
        "It is what each share becomes: 2 for a bonus issue of 100%. A ratio of 1 calls an adjustment off.",
    ),
    "adjustment_ratio": Rule(
        "The ratio must be from {floor} to {largest}.",
        "It is what each share becomes: 2 for a bonus issue of 100%, and 0.5 for a capital reduction of 50%. A ratio "
        "of 1 with no rights calls an adjustment off.",
    ),
    "rights_range": Rule(
        "The rights must be from 0 to {largest}, and their price not below zero.",
        "Give how many new shares each share may buy, such as 0.5, and the price of one.",
    ),
    "cancelled_for_adjustment": Rule(
        "The contracts on {name} were adjusted.",
        "After a corporate action an order's price no longer means what it did.",
        src.COMMITTEE,
    ),
    "obligation_unclear": Rule(
        "That is not an obligation.",
        "Choose one of the tables, or give both a widest spread and a least quantity above zero.",
    ),
    "quotes_are_the_makers": Rule(
        "Only a market maker can quote.", "A quote needs the market maker role and a market maker account.", src.MAKING
    ),
    "quote_is_crossed": Rule(
        "The bid of {lower} is not below the ask of {upper}.", "The two sides would trade with each other."
    ),
    "unknown_series": Rule(
        "This room has no series “{name}”.", "A series is a code without its expiry, such as F_XU030."
    ),
    "replaced_by_new_trigger": Rule(
        "A stop with the new condition takes its place.", "A change of condition makes a new order.", src.AMENDMENT
    ),
}
