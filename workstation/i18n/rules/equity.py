"""The rules that only the equity market has."""

from workstation.i18n.language import N_
from workstation.i18n.rules import sources as src
from workstation.i18n.rules.sources import Rule

RULES = {
    "not_in_this_market": Rule(
        N_("This market does not have that."),
        N_("It belongs to the other of the two markets, derivatives and equities."),
    ),
    "feature_is_off": Rule(
        N_("“{feature}” is turned off in this room."),
        N_("The guide marks it as not in effect at start-up, and this room's rules leave it off."),
        src.GUIDE_ORDERS,
    ),
    "outside_limits": Rule(
        N_("{price} is outside the limits of {lower} to {upper}."),
        N_(
            "They are the base price {base} plus and minus {margin}, rounded inwards to the tick. The equity "
            "market pauses no order: any price outside them is refused."
        ),
        src.GUIDE_PRICES,
    ),
    "outside_closing_limits": Rule(
        N_("{price} is outside the closing limits of {lower} to {upper}."),
        N_("For the close, the limits narrow to {margin} around the last price, {base}."),
        src.GUIDE_PRICES,
    ),
    "outside_offering_range": Rule(
        N_("{price} is outside the range of {lower} to {upper}."),
        N_("In book-building the issuer sets the price, or a range for it."),
        src.GUIDE_PRIMARY,
    ),
    "closing_limits": Rule(
        N_("They lie {percent} around the last price, {price}."),
        N_("New orders for the closing auction must be within them. Older orders beyond them stay in the book."),
        src.GUIDE_PRICES,
    ),
    "closing_limits_stand": Rule(
        N_("{contract} has its closing limits now."),
        N_("They cannot be widened. The daily limits return tomorrow."),
        src.HOUSE,
    ),
    "offering_range": Rule(
        N_("The issuer has set them."),
        N_("In book-building the issuer sets the price, or a range for it."),
        src.GUIDE_PRIMARY,
    ),
    "first_trade_is_base": Rule(
        N_("Its first trade, at {price}, is its base price."),
        N_("A share with no base price has no limits until it trades."),
        src.GUIDE_PRICES,
    ),
    "closed_at_last_trade": Rule(
        N_("It is the price of the day's last trade."),
        N_("The closing price becomes the next day's base price. Trade reports and midpoint trades do not count."),
        src.GUIDE_PRICES,
    ),
    "closing_price_only": Rule(
        N_("Only the closing price, {price}, is accepted now."),
        N_("In the day's last minutes every trade is at the last price."),
        src.GUIDE_STATES,
    ),
    "only_to_closing_price": Rule(
        N_("In “{state}” that is allowed only at the closing price."),
        N_(
            "A price can be improved to the closing price, and an order at that price made larger. Any order can "
            "be made smaller."
        ),
        src.GUIDE_STATES,
    ),
    "order_value": Rule(
        N_("TRY {amount} is above the largest order value of TRY {ceiling}."),
        N_(
            "The value is the quantity times {price}: the order's own price, or for an order without one the "
            "latest. Split it into several orders."
        ),
        src.GUIDE_CAPS,
    ),
    "order_too_small": Rule(
        N_("A quantity of {quantity} is below the least, {least}."),
        N_("This book is for large orders."),
        src.GUIDE_DARK,
    ),
    "no_price_to_value": Rule(
        N_("{contract} has no price by which to value this order."),
        N_(
            "An order without a price is valued at the last price, the previous close, or a price that the "
            "exchange gives. Use a limit order."
        ),
        src.GUIDE_ORDERS,
    ),
    "nothing_to_take_a_price_from": Rule(
        N_("The other side has no order that this one could trade with."),
        N_(
            "A market-to-limit order takes the best opposite price as its limit. In continuous trading it is "
            "refused when there is none."
        ),
        src.GUIDE_ORDERS,
    ),
    "date_too_far": Rule(
        N_("The date must be from {today} to {last}."),
        N_("Nothing on the equity market is valid for longer than that."),
        src.GUIDE_ORDERS,
    ),
    "peak_size": Rule(
        N_("The visible part must be from {least} to {largest}."),
        N_("An iceberg shows a part of its quantity at a time, in at most 1,000 parts."),
        src.HOUSE,
    ),
    "next_peak": Rule(
        N_("Its next {count} are shown, of the {left} that remain."),
        N_("When an iceberg's visible part has traded, the next joins the back of the queue like a new order."),
        src.GUIDE_ORDERS,
    ),
    "conditions_clash": Rule(
        N_("These conditions do not go together."),
        N_("Only a limit order can be an iceberg, and neither an iceberg nor an imbalance order can be all-or-none."),
        src.HOUSE,
    ),
    "all_or_none_killed": Rule(
        N_("Only {available} of {quantity} could trade."),
        N_("An all-or-none order trades whole or not at all, and with this validity it cannot wait."),
        src.GUIDE_ORDERS,
    ),
    "no_such_auction": Rule(
        N_("{contract} has no auction for the validity “{validity}”."),
        N_("Only shares and funds have opening and closing auctions."),
        src.GUIDE_STATES,
    ),
    "one_condition_to_wait_for": Rule(
        N_("An at-open or at-close order cannot be a stop."),
        N_("It waits for its auction, and for nothing else."),
        src.HOUSE,
    ),
    "validity_is_fixed": Rule(
        N_("This order's validity cannot be changed."),
        N_(
            "A midpoint, at-open or at-close order keeps the validity that it was entered with. Cancel it and "
            "enter a new one."
        ),
        src.GUIDE_PRIORITY,
    ),
    "its_auction_ended": Rule(
        N_("{filled} traded in the auction, and {left} did not."),
        N_("An at-open or at-close order is valid for its auction only."),
        src.GUIDE_ORDERS,
    ),
    "auction_made_no_price": Rule(
        N_("The auction made no price."),
        N_("A market-to-limit order takes the auction's price as its limit. Without one it is cancelled."),
        src.GUIDE_ORDERS,
    ),
    "rests_at_auction_price": Rule(
        N_("The {left} that remain wait at {price}."),
        N_(
            "What an auction leaves of a market-to-limit order becomes a limit order at the auction's price, with"
            " its old time priority."
        ),
        src.GUIDE_ORDERS,
    ),
    "renumbered": Rule(
        N_("It was order {old}, and joins the back of the queue."),
        N_("An order that is changed to “{validity}” gets a new number and a new time priority."),
        src.GUIDE_PRIORITY,
    ),
    "quote_replaced": Rule(
        N_("It was order {old}, and joins the back of the queue."),
        N_("Any change to a quote, even a smaller quantity, counts as a cancellation and a new order."),
        src.GUIDE_MAKING,
    ),
    "short_is_a_sale": Rule(
        N_("Only a sell order can be a short sale."),
        N_("A short sale sells shares that the client does not hold."),
        src.GUIDE_CAPS,
    ),
    "no_short_sales": Rule(
        N_("{contract} cannot be sold short."),
        N_("The exchange says for each share and fund whether it can."),
        src.GUIDE_STATES,
    ),
    "uptick": Rule(
        N_("A short sale at {price} is below the lowest allowed, {lower}."),
        N_(
            "Under the up-tick rule its price must be above the last, {base}. It may equal the last if that was "
            "itself a rise."
        ),
        src.HOUSE,
    ),
    "uptick_needs_a_price": Rule(
        N_("A short sale of {contract} needs a limit price."),
        N_("The up-tick rule applies to it, and an order without a price could not be held to that."),
        src.GUIDE_CAPS,
    ),
    "watched_in_other_partition": Rule(
        N_("{contract} is in the other partition."),
        N_("A stop can watch only a security in its own partition."),
        src.HOUSE,
    ),
    "book_is_dark": Rule(
        N_("A stop cannot watch {contract}."), N_("Nothing of that book is published while it trades."), src.HOUSE
    ),
    "other_partition": Rule(
        N_("{contract} is in partition {count}, and this connection is not."),
        N_("A FIX or OUCH connection reaches one partition. A workstation reaches both."),
        src.GUIDE_CODES,
    ),
    "midpoint_is_for_bist30": Rule(
        N_("{contract} has no midpoint book."), N_("Only the shares of the BIST 30 index have one."), src.GUIDE_DARK
    ),
    "midpoint_is_plain": Rule(
        N_("A midpoint order is for the day or fill-and-kill, with no condition."),
        N_("It waits in a dark book, and trades only with other midpoint orders."),
        src.GUIDE_DARK,
    ),
    "midpoint_value": Rule(
        N_("TRY {amount} is outside TRY {floor} to {ceiling}."),
        N_("A midpoint order's value must be in that range when it is entered, and when its quantity is changed."),
        src.GUIDE_DARK,
    ),
    "no_spread": Rule(
        N_("{contract} has no bid or no offer now."),
        N_("Midpoint orders and trade reports take their prices from the best bid and offer, so both must be there."),
        src.GUIDE_DARK,
    ),
    "no_trade_yet": Rule(
        N_("{contract} has not traded yet."),
        N_("This takes its price from the security's own trades, so there must be one first."),
        src.GUIDE_DARK,
    ),
    "one_side_only": Rule(
        N_("“{state}” takes no order of the side “{side}”."),
        N_("Investors buy in an offering, and sell in a buyback. The exchange enters the issuer's side at the end."),
        src.GUIDE_PRIMARY,
    ),
    "book_building_ended": Rule(
        N_("{filled} traded in the book-building, and {left} did not."),
        N_("Its book is matched once, at one price. What is left is cancelled."),
        src.GUIDE_PRIMARY,
    ),
    "not_an_offering_book": Rule(
        N_("{contract} is not a book for offerings."),
        N_("Offerings and buybacks are built in books whose code ends in .HE."),
        src.GUIDE_CODES,
    ),
    "offered_already": Rule(
        N_("A book is being built in {contract}, until {until}."), N_("Another can begin when that has been matched.")
    ),
    "range_upside_down": Rule(
        N_("The highest price is below the lowest."), N_("Give one price, or a range with its lowest price first.")
    ),
    "session_length": Rule(
        N_("A session lasts 1 to {largest} minutes."),
        N_("It also ends when the timetable's next state begins."),
        src.HOUSE,
    ),
    "special_session_ended": Rule(
        N_("{filled} traded in the session, and {left} did not."),
        N_("A buy-in or official auction book is open only for its session."),
        src.HOUSE,
    ),
    "not_an_account_of": Rule(
        N_("No representative of {member} has the account {account}."),
        N_("Leave it empty for the firm's first account."),
    ),
    "breaker_tripped": Rule(
        N_("A trade at {price} would have touched the circuit breaker's band of {lower} to {upper}."),
        N_(
            "The band lies {percent} around {base}, the last auction price. The order that would touch it is "
            "cancelled, and the security goes to an auction."
        ),
        src.GUIDE_BREAKER,
    ),
    "has_no_breaker": Rule(
        N_("{contract} has no circuit breaker."),
        N_("Only shares and funds have one. Their rights and warrants trade on through it."),
        src.GUIDE_BREAKER,
    ),
    "breaker_range": Rule(
        N_("The band must be from 0% to 100%, with at most two decimals."),
        N_("The market's manager can double it, and the general manager change it or, with 0, remove it."),
        src.GUIDE_BREAKER,
    ),
    "reports_are_the_chiefs": Rule(
        N_("The role “{role}” cannot report a trade."),
        N_("On the equity market chief brokers and FIX users do."),
        src.GUIDE_REPORTS,
    ),
    "is_not_reported": Rule(
        N_("{contract} takes no trade reports."), N_("Only shares and funds do."), src.GUIDE_REPORTS
    ),
    "reports_only": Rule(
        N_("{contract} takes no orders."),
        N_("It is for wholesale trades that clear outside Takasbank. Use Tools, Trade reports."),
        src.GUIDE_REPORTS,
    ),
    "report_range": Rule(
        N_("{price} is outside the range for a report, {lower} to {upper}."),
        N_(
            "In continuous trading it reaches a number of ticks beyond the best bid and offer, and in a single "
            "price collection a percentage around the last price. At the close it is the last price alone."
        ),
        src.GUIDE_REPORTS,
    ),
    "report_value": Rule(
        N_("TRY {amount} is outside TRY {floor} to {ceiling}."),
        N_("Trade reports are for large trades. Only a wholesale trade may be larger than that."),
        src.GUIDE_REPORTS,
    ),
    "correction_hours": Rule(
        N_("This trade can be corrected on {day}, from {start} to {end}."),
        N_(
            "A trade is corrected at Takasbank, in the business hours of the next day. The hours themselves are a"
            " house rule."
        ),
        src.GUIDE_TRANSFERS,
    ),
    "not_held_in_accounts": Rule(
        N_("{contract} is not something that an account holds."), N_("Choose the security's own book, such as GARAN.E.")
    ),
    "shares_to_move": Rule(
        N_("Up to {largest} shares can be brought in, and {count} taken out."),
        N_("Only shares that have settled and have not been sold can leave an account."),
        src.HOUSE,
    ),
}
