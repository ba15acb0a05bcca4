"""The rules that only the editions of 2026 have."""

from workstation.i18n.rules import sources as src
from workstation.i18n.rules.sources import Rule

RULES = {
    "self_match_prevented": Rule(
        "It met an order with the same self-match id, {name}.",
        "Two such orders do not trade with each other. The incoming order's method says which is cancelled: that "
        "order, the resting one, or both.",
        src.PUBLISHED,
    ),
    "no_self_match_prevention": Rule(
        "These rules have no self-match prevention.", "It came after the rulebook. Today's rules have it."
    ),
    "self_match_level": Rule(
        "The self-match level must be 1 or 2.", "Level 1 acts within a member, and 2 across members.", src.PUBLISHED
    ),
    "self_match_method": Rule(
        "The self-match method must be 1, 2 or 3.",
        "Method 1 cancels the incoming order, 2 the resting one, and 3 both.",
        src.PUBLISHED,
    ),
    "self_match_id": Rule(
        "“{text}” cannot be a self-match id.",
        "It is three letters or digits. Capitals and small letters differ.",
        src.PUBLISHED,
    ),
    "self_match_is_for_plain_orders": Rule(
        "This order cannot have self-match prevention.",
        "It is for limit orders that are for the day or fill-and-kill, and not for stops, spreads or icebergs.",
        src.PUBLISHED,
    ),
    "index_breaker": Rule(
        "{name} is down {percent}, and the index-wide circuit breaker has tripped.",
        "It trips once a day. Shares stop for 10 minutes, collect orders for 5 and match for 5. Other securities, and "
        "VIOP's stock and index contracts, stop for 20 minutes.",
        src.REPORTED,
    ),
    "index_breaker_late": Rule(
        "{name} is down {percent}, and the index-wide circuit breaker has tripped.",
        "This late in the day, securities stop until the closing session, and VIOP's stock and index contracts until "
        "two minutes before the session's end.",
        src.REPORTED,
    ),
    "no_index": Rule("These rules have no index here.", "On VIOP it matters only under today's rules."),
    "index_range": Rule("The index can move by {least}% to {largest}%.", "Give its change since yesterday's close."),
    "below_maintenance": Rule(
        "The collateral of account {account}, TRY {amount}, fell below the maintenance level of TRY {floor}.",
        "The level is watched during the day, and a breach cancels the account's orders. Pay in, or reduce the "
        "position.",
        src.REPORTED,
    ),
    "report_cancelled": Rule(
        "Both sides agreed, and the trade report is cancelled.",
        "A trade report needs no least loss and no range: only that both its sides ask.",
        src.REPORTED,
    ),
    "other_side_must_agree": Rule(
        "The other side of this trade report has not applied.",
        "A trade report is cancelled when both its sides have asked for that.",
        src.REPORTED,
    ),
    "breaker_tripped_by_fall": Rule(
        "A trade at {price} would have been below the circuit breaker's limit of {lower}.",
        "The limit lies {percent} below {base}, the last auction price. The order that would pass it is cancelled, "
        "and the share goes to an auction. A rise trips nothing.",
        src.REPORTED,
    ),
    "closing_band_gave_way": Rule(
        "The daily limits stay for the close.",
        "The closing limits would lie {percent} around {price}, but a waiting buy order is above them, or a sell "
        "order below.",
        src.REPORTED,
    ),
    "midpoint_session_ended": Rule(
        "Continuous trading has ended.", "A midpoint order lasts only as long as it does.", src.REPORTED
    ),
    "no_icebergs": Rule("The role “{role}” cannot send an iceberg.", "Icebergs are not taken over OUCH.", src.REPORTED),
    "peak_too_small": Rule(
        "This iceberg must show at least {least}.",
        "An iceberg shows at least {percent} of its quantity.",
        src.REPORTED,
    ),
    "whole_lots": Rule(
        "{quantity} is not a multiple of {count}.", "Orders in this book come in such lots.", src.REPORTED
    ),
    "quotes_only": Rule(
        "Only market makers' quotes are accepted in the state “{state}”.",
        "A warrant's makers quote first. Orders are taken from the next state.",
        src.PUBLISHED,
    ),
    "product_bars_type": Rule(
        "{contract} takes only these types: {types}.", "Warrants take limit orders only.", src.PUBLISHED
    ),
    "segment_bars_unpriced": Rule(
        "The opening of {contract} takes no market or market-to-limit order.",
        "Only the Star and Main segments take those in the opening, and this is “{segment}”. Give a limit price.",
        src.REPORTED,
    ),
    "short_sale_rule_stands": Rule(
        "The short sale rule of {contract} cannot be eased.",
        "The watchlist, the pre-market and the Sub segment have no short sales. In the Main segment and in funds the "
        "up-tick rule always holds.",
        src.REPORTED,
    ),
    "report_range_around_last": Rule(
        "{price} is outside the range for this report, {lower} to {upper}.",
        "It lies a percentage around the last price, and is wider for the largest reports. At the close it is the "
        "last price alone.",
        src.REPORTED,
    ),
    "not_the_first_bid": Rule(
        "The investor behind account {account} has an earlier bid.",
        "In an oversubscribed offering only an investor's first order counts.",
        src.REPORTED,
    ),
}
