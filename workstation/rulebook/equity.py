"""The equity market's rules, one to a statement. `make words` makes docs/student/equity-rules.md from these."""

from workstation.i18n.language import N_
from workstation.i18n.rules import sources as src
from workstation.rulebook.statements import Statement

CHAPTERS = {
    N_("The day"): (
        Statement(
            "Each state allows and shows what its row in the table of states says. Collection ends at a secret "
            "moment after the stated time.",
            src.GUIDE_STATES,
            "equity/day",
        ),
        Statement(
            "The opening collects orders from 09:15 and matches at 09:30. There is a midday auction, and continuous "
            "trading ends at 17:30.",
            src.GUIDE_STATES,
            "equity/day",
            "hours",
        ),
        Statement(
            "Where the guide's descriptions of a state and its matrix differ, the stricter one holds.",
            src.HOUSE,
            "equity/day",
        ),
        Statement(
            "A half day has no midday auction, and closes early.", src.GUIDE_STATES, "equity/half-day", "half_day"
        ),
        Statement(
            "A single price share trades in auctions only. Warrants, certificates and rights have no auction, and"
            " the primary market has hours of its own.",
            src.GUIDE_STATES,
            "equity/other-days",
            "other_hours",
        ),
        Statement(
            "The closing auction's limits lie {closing} around the last price, within the daily ones. Orders "
            "beyond them stay in the book.",
            src.GUIDE_AUCTION,
            "equity/close",
            "closing_band",
        ),
        Statement(
            "After the closing auction, orders trade at the closing price only. An older order can be moved to "
            "that price.",
            src.GUIDE_AUCTION,
            "equity/close",
        ),
        Statement(
            "The full halt freezes the book. The other three let an order be cancelled, made smaller or given a "
            "worse price.",
            src.GUIDE_STATES,
            "equity/halts",
        ),
        Statement(
            "The index has a timetable of its own, and is published only while that says so.",
            src.GUIDE_STATES,
            "equity/index",
        ),
        Statement(
            "Each of its 100 members has the same weight. Those that a room does not list move only when the desk "
            "moves them.",
            src.HOUSE,
            "equity/index",
        ),
    ),
    N_("Prices"): (
        Statement(
            "The base price is the previous close. The limits lie a percentage around it, rounded inwards, and "
            "any price outside them is refused.",
            src.GUIDE_PRICES,
            "equity/day equity/prices",
        ),
        Statement(
            "A share's daily limits are 20%.",
            src.GUIDE_PRICES,
            "equity/prices",
            "daily_limits",
        ),
        Statement(
            "A share with no base price has no limits until its first trade, whose price becomes the base price.",
            src.GUIDE_PRICES,
            "equity/no-base-price",
        ),
        Statement(
            "The tick follows the order's own price. Funds have a finer table than shares.",
            src.GUIDE_PRICES,
            "equity/prices",
            "ticks",
        ),
        Statement(
            "An order has a largest quantity and a largest value. One without a price is valued at the last "
            "price, or else the base price.",
            src.GUIDE_CAPS,
            "equity/prices",
        ),
        Statement(
            "Codes from A to I are in the first partition, and the rest in the second. A warrant is in its "
            "underlying's. A FIX or OUCH connection may be tied to one, and a stop watches only its own.",
            src.GUIDE_CODES,
            "equity/partitions equity/warrants-partition",
        ),
        Statement("A dated order that lies outside a new day's limits is cancelled.", src.HOUSE, "equity/overnight"),
    ),
    N_("Auctions"): (
        Statement(
            "Every tick is a candidate, from one below the lowest limit order to one above the highest. The steps"
            " are the most volume, the smallest surplus, the heavier side, and the nearest to the reference "
            "price.",
            src.GUIDE_AUCTION,
            "equity/every-tick",
        ),
        Statement(
            "Of two prices equally near the reference price, the higher wins.", src.HOUSE, "equity/reference-price"
        ),
        Statement(
            "Market and market-to-limit orders count at every price, and fill first. Without a limit order there "
            "is no price. The surplus and its side are published.",
            src.GUIDE_AUCTION,
            "equity/unpriced",
        ),
        Statement(
            "Imbalance orders make no price, and take what is left at it. A market-to-limit order's rest stays at"
            " that price, and what remains of the other two is cancelled.",
            src.GUIDE_AUCTION,
            "equity/unpriced",
        ),
    ),
    N_("Orders"): (
        Statement(
            "In continuous trading a market-to-limit order needs an opposite order to take its price from.",
            src.GUIDE_ORDERS,
            "equity/unpriced",
        ),
        Statement(
            "An at-open or at-close order waits for that collection, and ends with its auction.",
            src.GUIDE_ORDERS,
            "equity/validities",
            needs="auction_only",
        ),
        Statement(
            "A dated order lasts at most {days} days.",
            src.GUIDE_ORDERS,
            "equity/validities",
        ),
        Statement(
            "An all-or-none order trades whole, against an incoming order. Smaller orders pass it over, and it "
            "may rest across the spread.",
            src.GUIDE_ORDERS,
            "equity/all-or-none",
            needs="all_or_none",
        ),
        Statement(
            "An iceberg shows one peak at a time, and each new peak joins the back of the queue. Its hidden part "
            "counts for fill-or-kill orders and in auctions.",
            src.GUIDE_ORDERS,
            "equity/iceberg",
        ),
        Statement(
            "In an auction an iceberg trades whole in its place. It may have at most 1,000 peaks.",
            src.HOUSE,
            "equity/iceberg",
        ),
        Statement(
            "A short sale is flagged. The exchange can bar short sales in a security, or hold them to the up-tick"
            " rule.",
            src.GUIDE_ORDERS,
            "equity/short-sales",
        ),
        Statement(
            "An order says whether it is for a client (M), the firm's portfolio (P) or a fund (F), and may name an "
            "agency or fund (AFK). A correction can change both.",
            src.GUIDE_TRANSFERS,
            "equity/categories",
        ),
        Statement(
            "An up-tick is a price above the last, or equal to it if that was itself a rise.",
            src.HOUSE,
            "equity/short-sales",
        ),
        Statement(
            "These cost an order its time priority: {costly}. Turning it into fill-and-kill also gives it a new "
            "number.",
            src.GUIDE_PRIORITY,
            "equity/priority equity/equity-2026",
            "worse_price",
        ),
        Statement(
            "A broker changes their own orders, and a chief broker or market maker the firm's. A FIX user amends "
            "their own, and cancels the firm's.",
            src.GUIDE_PRIORITY,
            "equity/rights",
        ),
        Statement(
            "The features that the guide marks as not in effect at start-up are on. An overrides file can turn "
            "each off.",
            src.HOUSE,
            "equity/features",
            "not_in_use",
        ),
    ),
    N_("The circuit breaker"): (
        Statement(
            "The band lies {band} around the day's last auction price, rounded inwards to the tick. No trade is made "
            "at either end or beyond. The order that would make it loses its rest, and the share collects orders for "
            "{collection} minutes.",
            src.GUIDE_BREAKER,
            "equity/breaker",
            "breaker",
        ),
        Statement(
            "Until an auction has made a price, the band lies around the base price. A fill-or-kill order counts "
            "only what is inside it.",
            src.HOUSE,
            "equity/breaker",
        ),
        Statement(
            "In the last {joining} minutes before the midday or closing auction, the collection runs on into that"
            " auction.",
            src.GUIDE_BREAKER,
            "equity/late-breaker",
            "late_breaker",
        ),
        Statement("The exchange can double the band.", src.GUIDE_BREAKER, "equity/breaker"),
    ),
    N_("The special books"): (
        Statement(
            "Midpoint orders in BIST 30 shares are hidden, and trade with each other halfway between the best bid"
            " and offer. Each is worth TRY {least_midpoint} to {largest_midpoint}.",
            src.GUIDE_DARK,
            "equity/midpoint",
            "midpoint",
        ),
        Statement(
            "A VWAP order's price is a distance from the share's volume weighted average price. Its trades get "
            "their price at the day's end.",
            src.GUIDE_DARK,
            "equity/vwap",
        ),
        Statement(
            "Odd lots are market orders, and trade at the share's last price.",
            src.GUIDE_DARK,
            "equity/odd-lots",
            needs="odd_lot",
        ),
        Statement(
            "An odd lot's quantity is in thousandths of a share, and a VWAP order lies within ten ticks of the "
            "average.",
            src.HOUSE,
            "equity/odd-lots equity/vwap",
            "vwap",
        ),
        Statement(
            "A trade report is worth TRY {least_report} to {largest_report}. Its price is within {ticks} ticks of"
            " the best prices, or in a single price state {near} of the last. A wholesale one has no largest "
            "value, and may be anywhere within the limits.",
            src.GUIDE_REPORTS,
            "equity/reports",
            "reports",
        ),
        Statement(
            "In an offering or a buyback only one side is collected. The exchange then enters the issuer's order,"
            " and all trade at one price.",
            src.GUIDE_PRIMARY,
            "equity/offering",
        ),
        Statement(
            "A buy-in or official auction book opens when the exchange says so, with the order that it is held for.",
            src.GUIDE_PRIMARY,
            "equity/buy-in",
        ),
    ),
    N_("After the trade"): (
        Statement(
            "A trade's account can be corrected on the next business day.",
            src.GUIDE_TRANSFERS,
            "equity/holdings",
            "corrections",
        ),
        Statement(
            "Corrections are taken from 09:00 to 18:00. Trades settle in two business days, and no order is "
            "checked against holdings.",
            src.HOUSE,
            "equity/holdings",
        ),
        Statement(
            "A trade is given up at order entry, after it is made, or by a standing agreement.",
            src.GUIDE_TRANSFERS,
            "equity/give-up",
        ),
        Statement(
            "A quotation loses its time priority on any change. A market maker that complies for less than "
            "{presence} of continuous trading faces an inquiry.",
            src.GUIDE_MAKING,
            "equity/quotes",
        ),
    ),
}
