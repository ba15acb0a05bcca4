"""The rules that only the equity market has."""

from workstation.i18n.language import N_
from workstation.i18n.rules import sources as src
from workstation.i18n.rules.sources import Rule

_CLASH = N_("These conditions do not go together.")

RULES = {
    "not_in_this_market": Rule(
        "This market does not have that.", "It belongs to the other of the two markets, derivatives and equities."
    ),
    "feature_is_off": Rule(
        "“{feature}” is turned off in this room.",
        "The guide marks it as not in effect at start-up. Today's rules, and a trainer's own, can leave it off.",
        src.GUIDE_ORDERS,
    ),
    "outside_limits": Rule(
        "{price} is outside the limits of {lower} to {upper}.",
        "They are the base price {base} plus and minus {margin}, rounded inwards to the tick. The equity "
        "market pauses no order: any price outside them is refused.",
        src.GUIDE_PRICES,
    ),
    "outside_closing_limits": Rule(
        "{price} is outside the closing limits of {lower} to {upper}.",
        "For the close, the limits narrow to {margin} around the last price, {base}.",
        src.GUIDE_PRICES,
    ),
    "outside_offering_range": Rule(
        "{price} is outside the range of {lower} to {upper}.",
        "In book-building the issuer sets the price, or a range for it.",
        src.GUIDE_PRIMARY,
    ),
    "closing_limits": Rule(
        "They lie {percent} around the last price, {price}.",
        "New orders for the closing auction must be within them. Older orders beyond them stay in the book.",
        src.GUIDE_PRICES,
    ),
    "closing_limits_stand": Rule(
        "{contract} has its closing limits now.", "They cannot be widened. The daily limits return tomorrow.", src.HOUSE
    ),
    "offering_range": Rule(
        "The issuer has set them.", "In book-building the issuer sets the price, or a range for it.", src.GUIDE_PRIMARY
    ),
    "first_trade_is_base": Rule(
        "Its first trade, at {price}, is its base price.",
        "A share with no base price has no limits until it trades.",
        src.GUIDE_PRICES,
    ),
    "closed_at_last_trade": Rule(
        "It is the price of the day's last trade.",
        "The closing price becomes the next day's base price. Trade reports and midpoint trades do not count.",
        src.GUIDE_PRICES,
    ),
    "closing_price_only": Rule(
        "Only the closing price, {price}, is accepted now.",
        "In the day's last minutes every trade is at the last price.",
        src.GUIDE_STATES,
    ),
    "only_to_closing_price": Rule(
        "In “{state}” that is allowed only at the closing price.",
        "A price can be improved to the closing price, and an order at that price made larger. Any order can "
        "be made smaller.",
        src.GUIDE_STATES,
    ),
    "order_value": Rule(
        "TRY {amount} is above the largest order value of TRY {ceiling}.",
        "The value is the quantity times {price}: the order's own price, or for an order without one the "
        "latest. Split it into several orders.",
        src.GUIDE_CAPS,
    ),
    "order_too_small": Rule(
        "A quantity of {quantity} is below the least, {least}.", "This book is for large orders.", src.GUIDE_DARK
    ),
    "no_price_to_value": Rule(
        "{contract} has no price by which to value this order.",
        "An order without a price is valued at the last price, the previous close, or a price that the "
        "exchange gives. Use a limit order.",
        src.GUIDE_ORDERS,
    ),
    "nothing_to_take_a_price_from": Rule(
        "The other side has no order that this one could trade with.",
        "A market-to-limit order takes the best opposite price as its limit. In continuous trading it is "
        "refused when there is none.",
        src.GUIDE_ORDERS,
    ),
    "date_too_far": Rule(
        "The date must be from {today} to {last}.",
        "Nothing on the equity market is valid for longer than that.",
        src.GUIDE_ORDERS,
    ),
    "peak_size": Rule(
        "The visible part must be from {least} to {largest}.",
        "An iceberg shows a part of its quantity at a time, in at most 1,000 parts.",
        src.HOUSE,
    ),
    "next_peak": Rule(
        "Its next {count} are shown, of the {left} that remain.",
        "When an iceberg's visible part has traded, the next joins the back of the queue like a new order.",
        src.GUIDE_ORDERS,
    ),
    "conditions_clash": Rule(
        "These conditions do not go together: {clashing}.",
        "Only a limit order can be an iceberg, and neither an iceberg nor an imbalance order can be all-or-none.",
        src.HOUSE,
        bare=_CLASH,
    ),
    "all_or_none_killed": Rule(
        "Only {available} of {quantity} could trade.",
        "An all-or-none order trades whole or not at all, and with this validity it cannot wait.",
        src.GUIDE_ORDERS,
    ),
    "no_such_auction": Rule(
        "{contract} has no auction for the validity “{validity}”.",
        "Only shares and funds have opening and closing auctions.",
        src.GUIDE_STATES,
    ),
    "one_condition_to_wait_for": Rule(
        "An at-open or at-close order cannot be a stop.", "It waits for its auction, and for nothing else.", src.HOUSE
    ),
    "validity_is_fixed": Rule(
        "This order's validity cannot be changed.",
        "A midpoint, at-open or at-close order keeps the validity that it was entered with. Cancel it and "
        "enter a new one.",
        src.GUIDE_PRIORITY,
    ),
    "its_auction_ended": Rule(
        "{filled} traded in the auction, and {left} did not.",
        "An at-open or at-close order is valid for its auction only.",
        src.GUIDE_ORDERS,
    ),
    "auction_made_no_price": Rule(
        "The auction made no price.",
        "A market-to-limit order takes the auction's price as its limit. Without one it is cancelled.",
        src.GUIDE_ORDERS,
    ),
    "rests_at_auction_price": Rule(
        "The {left} that remain wait at {price}.",
        "What an auction leaves of a market-to-limit order becomes a limit order at the auction's price, with"
        " its old time priority.",
        src.GUIDE_ORDERS,
    ),
    "renumbered": Rule(
        "It was order {old}, and joins the back of the queue.",
        "An order that is changed to “{validity}” gets a new number and a new time priority.",
        src.GUIDE_PRIORITY,
    ),
    "quote_replaced": Rule(
        "It was order {old}, and joins the back of the queue.",
        "Any change to a quote, even a smaller quantity, counts as a cancellation and a new order.",
        src.GUIDE_MAKING,
    ),
    "afk_unreadable": Rule(
        "“{text}” cannot be an AFK.", "An agency or fund code has up to {largest} letters and digits.", src.HOUSE
    ),
    "fund_needs_afk": Rule(
        "A fund's order needs the fund's code in AFK.",
        "M is for a client, P for the firm's own portfolio, and F for the fund that AFK names.",
        src.GUIDE_TRANSFERS,
    ),
    "short_is_a_sale": Rule(
        "Only a sell order can be a short sale.",
        "A short sale sells shares that the client does not hold.",
        src.GUIDE_CAPS,
    ),
    "no_short_sales": Rule(
        "{contract} cannot be sold short.",
        "The exchange says for each share and fund whether it can.",
        src.GUIDE_STATES,
    ),
    "uptick": Rule(
        "A short sale at {price} is below the lowest allowed, {lower}.",
        "Under the up-tick rule its price must be above the last, {base}. It may equal the last if that was "
        "itself a rise.",
        src.HOUSE,
    ),
    "uptick_needs_a_price": Rule(
        "A short sale of {contract} needs a limit price.",
        "The up-tick rule applies to it, and an order without a price could not be held to that.",
        src.GUIDE_CAPS,
    ),
    "watched_in_other_partition": Rule(
        "{contract} is in the other partition.", "A stop can watch only a security in its own partition.", src.HOUSE
    ),
    "book_is_dark": Rule(
        "A stop cannot watch {contract}.", "Nothing of that book is published while it trades.", src.HOUSE
    ),
    "other_partition": Rule(
        "{contract} is in partition {count}, and this connection is not.",
        "A FIX or OUCH connection reaches one partition. A workstation reaches both.",
        src.GUIDE_CODES,
    ),
    "midpoint_is_for_bist30": Rule(
        "{contract} has no midpoint book.", "Only the shares of the BIST 30 index have one.", src.GUIDE_DARK
    ),
    "midpoint_is_plain": Rule(
        "These conditions do not go together: {clashing}.",
        "A midpoint order is for the day or fill-and-kill, with no condition.",
        src.GUIDE_DARK,
        bare=_CLASH,
    ),
    "midpoint_value": Rule(
        "TRY {amount} is outside TRY {floor} to {ceiling}.",
        "A midpoint order's value must be in that range when it is entered, and when its quantity is changed.",
        src.GUIDE_DARK,
    ),
    "no_spread": Rule(
        "{contract} has no bid or no offer now.",
        "Midpoint orders and trade reports take their prices from the best bid and offer, so both must be there.",
        src.GUIDE_DARK,
    ),
    "no_trade_yet": Rule(
        "{contract} has not traded yet.",
        "This takes its price from the security's own trades, so there must be one first.",
        src.GUIDE_DARK,
    ),
    "one_side_only": Rule(
        "“{state}” takes no order of the side “{side}”.",
        "Investors buy in an offering, and sell in a buyback. The exchange enters the issuer's side at the end.",
        src.GUIDE_PRIMARY,
    ),
    "book_building_ended": Rule(
        "{filled} traded in the book-building, and {left} did not.",
        "Its book is matched once, at one price. What is left is cancelled.",
        src.GUIDE_PRIMARY,
    ),
    "not_an_offering_book": Rule(
        "{contract} is not a book for offerings.",
        "Offerings and buybacks are built in books whose code ends in .HE.",
        src.GUIDE_CODES,
    ),
    "offered_already": Rule(
        "A book is being built in {contract}, until {until}.", "Another can begin when that has been matched."
    ),
    "range_upside_down": Rule(
        "The highest price is below the lowest.", "Give one price, or a range with its lowest price first."
    ),
    "session_length": Rule(
        "A session lasts 1 to {largest} minutes.", "It also ends when the timetable's next state begins.", src.HOUSE
    ),
    "special_session_ended": Rule(
        "{filled} traded in the session, and {left} did not.",
        "A buy-in or official auction book is open only for its session.",
        src.HOUSE,
    ),
    "not_an_account_of": Rule(
        "No representative of {member} has the account {account}.", "Leave it empty for the firm's first account."
    ),
    "breaker_tripped": Rule(
        "A trade at {price} would have touched the circuit breaker's band of {lower} to {upper}.",
        "The band lies {percent} around {base}, the last auction price, and is rounded inwards to the tick. The order "
        "that would touch it is cancelled, and the security goes to an auction.",
        src.GUIDE_BREAKER,
    ),
    "has_no_breaker": Rule(
        "{contract} has no circuit breaker.",
        "Shares have one, and by the guide funds too. Their rights and warrants trade on through it.",
        src.GUIDE_BREAKER,
    ),
    "breaker_range": Rule(
        "The band must be from 0% to 100%, with at most two decimals.",
        "The market's manager can double it, and the general manager change it or, with 0, remove it.",
        src.GUIDE_BREAKER,
    ),
    "reports_are_the_chiefs": Rule(
        "The role “{role}” cannot report a trade.",
        "On the equity market chief brokers and FIX users do.",
        src.GUIDE_REPORTS,
    ),
    "is_not_reported": Rule("{contract} takes no trade reports.", "Only shares and funds do.", src.GUIDE_REPORTS),
    "reports_only": Rule(
        "{contract} takes no orders.",
        "It is for wholesale trades that clear outside Takasbank. Use Tools, Trade reports.",
        src.GUIDE_REPORTS,
    ),
    "report_range": Rule(
        "{price} is outside the range for a report, {lower} to {upper}.",
        "In continuous trading it reaches a number of ticks beyond the best bid and offer, and in a single "
        "price collection a percentage around the last price. At the close it is the last price alone.",
        src.GUIDE_REPORTS,
    ),
    "report_value": Rule(
        "TRY {amount} is outside TRY {floor} to {ceiling}.",
        "Trade reports are for large trades. Only a wholesale trade may be larger than that.",
        src.GUIDE_REPORTS,
    ),
    "correction_hours": Rule(
        "This trade can be corrected on {day}, from {start} to {end}.",
        "A trade is corrected at Takasbank, in the business hours of the next day. The hours themselves are a"
        " house rule.",
        src.GUIDE_TRANSFERS,
    ),
    "not_held_in_accounts": Rule(
        "{contract} is not something that an account holds.", "Choose the security's own book, such as GARAN.E."
    ),
    "shares_to_move": Rule(
        "Up to {largest} shares can be brought in, and {count} taken out.",
        "Only shares that have settled and have not been sold can leave an account.",
        src.HOUSE,
    ),
}
