"""What today's rules change for equities, by chapter and by name. `equity.py` says which statement each replaces."""

from workstation.i18n.language import N_
from workstation.i18n.rules import sources as src
from workstation.rulebook.statements import Statement
from workstation.rulebook.viop_today import SELF_MATCH

CHANGES = {
    N_("The day"): {
        "hours": Statement(
            "The opening collects orders from 09:40 and matches at 09:55, or for funds at 09:56. Continuous trading "
            "runs from 10:00 to 18:00, with no midday auction.",
            src.REPORTED,
            "equity/equity-2026 today/equity-end-of-day",
        ),
        "last_five": Statement(
            "From 09:50 until the opening match, a share's order cannot be cancelled, worsened or reduced, and no "
            "quote is entered. Funds are exempt.",
            src.PUBLISHED,
            "today/equity-last-five-minutes",
        ),
        "half_day": Statement(
            "A half day closes early. Its hours, and the hours that no report gives, move along with the full day's.",
            src.HOUSE,
            "today/equity-end-of-day",
        ),
        "other_hours": Statement(
            "Single price books also match at 12:55, 13:55 and 17:55. The primary market runs from 10:30 to 13:00, "
            "and offerings match at 18:15.",
            src.REPORTED,
            "today/equity-single-price-hours today/equity-primary-hours",
        ),
        "warrants": Statement(
            "Warrants take quotes from 10:00:10 and orders from 10:02, and limit orders only.",
            src.PUBLISHED,
            "today/equity-warrant-hours",
        ),
        "closing_band": Statement(
            "The closing auction's limits lie {closing} around the last price. The daily limits stay instead if a "
            "waiting buy order is above that band, or a sell order below it.",
            src.REPORTED,
            "today/equity-closing-band-gives-way",
        ),
    },
    N_("Prices"): {
        "daily_limits": Statement(
            "The daily limits are 10% everywhere, by a measure of March 2020. The standing table, which licence "
            "exams teach, is 20% in the Star segment, 15% in the Main and 10% in the rest.",
            src.REPORTED,
            "equity/equity-2026",
        ),
        "ticks": Statement(
            "A share's ticks go on to 0.25 from 250 lira, 0.50 from 500, 1 from 1,000 and 2.50 from 2,500. Funds "
            "have a finer table, and side books have their share's.",
            src.REPORTED,
            "equity/equity-2026 today/equity-fund-ticks",
        ),
        "largest_value": Statement(
            "An order in a share is worth at most TRY 10 million, and less in some shares. The cap is 5 million in "
            "funds, 2.5 in buy-ins, 1 in certificates and 0.25 in warrants.",
            src.REPORTED,
            "today/equity-largest-values",
        ),
    },
    N_("Auctions"): {
        "segments": Statement(
            "The opening takes market and market-to-limit orders only in the Star and Main segments. BIST 30 shares "
            "are in the Star segment. Watchlist and pre-market shares trade at a single price only.",
            src.REPORTED,
            "today/equity-sub-market-opening today/equity-watchlist-single-price",
        ),
        "imbalances": Statement(
            "Last of all, imbalance orders trade with each other, at the auction's price.",
            src.REPORTED,
            "today/equity-imbalances-meet",
        ),
    },
    N_("Orders"): {
        "not_in_use": Statement(
            "Stop, all-or-none, fill-or-kill, at-open, at-close and odd lot orders are not in use. Sources differ on"
            " dated orders, which are left on.",
            src.REPORTED,
            "today/equity-conditional-orders today/equity-odd-lots-off",
        ),
        "icebergs": Statement(
            "An iceberg shows at least a fifth of its quantity, and cannot be sent over OUCH.",
            src.REPORTED,
            "today/equity-iceberg-fifth today/equity-no-iceberg-over-ouch",
        ),
        "short_sales": Statement(
            "There is no short sale in the Sub segment, the watchlist or the pre-market. In the Main segment and in "
            "funds the up-tick rule always holds.",
            src.REPORTED,
            "today/equity-sub-market-no-short today/equity-uptick-main-market",
        ),
        "worse_price": Statement(
            "Any change of price costs an order its time priority, a worse one too. So do a larger quantity, another"
            " validity and a later date.",
            src.REPORTED,
            "equity/equity-2026",
        ),
        "self_match": SELF_MATCH,
    },
    N_("The circuit breaker"): {
        "breaker": Statement(
            "Only a share's fall trips it: a trade more than {band} below the last auction price. One exactly on "
            "that limit passes. Orders are collected for {collection} minutes, and the up-tick rule then holds for "
            "the day.",
            src.REPORTED,
            "today/equity-breaker-five-percent today/equity-breaker-ten-minutes today/equity-breaker-brings-uptick",
        ),
        "late_breaker": Statement(
            "From 17:45 its collection runs on into the closing auction.",
            src.REPORTED,
            "today/equity-late-breaker",
        ),
        "index_breaker": Statement(
            "Once a day, when BIST 100 is down 6%, shares stop for 10 minutes, collect orders for 5 and match for 5."
            " Other securities stop for 20. After 17:30 the stop lasts until the closing session.",
            src.REPORTED,
            "today/equity-index-breaker",
        ),
    },
    N_("The special books"): {
        "midpoint": Statement(
            "A midpoint order is worth TRY {least_midpoint} to {largest_midpoint}, and its limit may lie outside the"
            " daily limits. It is cancelled when continuous trading ends.",
            src.REPORTED,
            "today/equity-midpoint-any-limit today/equity-midpoint-ends-with-continuous",
        ),
        "vwap": Statement(
            "A VWAP order is for 100,000 to 10 million shares, in thousands, and lies within two ticks of the average.",
            src.REPORTED,
            "today/equity-vwap-thousands today/equity-vwap-two-ticks",
        ),
        "reports": Statement(
            "A trade report of TRY 10 to 50 million lies within 6% of the last price, and one of up to 250 million "
            "within 10%. The share must have traded that day.",
            src.REPORTED,
            "today/equity-report-1 today/equity-report-values",
        ),
        "offerings": Statement(
            "An oversubscribed offering is dealt out one share a round to each investor, in time order. Only an "
            "investor's first order counts.",
            src.REPORTED,
            "today/equity-offering-fixed-3 today/equity-offering-fixed-5",
        ),
    },
    N_("After the trade"): {
        "corrections": Statement(
            "A trade can be corrected on its own day and the next.",
            src.REPORTED,
            "today/equity-correction-same-day",
        ),
        "error_trades": Statement(
            "An error trade is applied for within {minutes} minutes.",
            src.REPORTED,
            "today/equity-error-trade",
        ),
        "error_range": Statement(
            "No range or least loss was found for it. Here its price must be more than 4% from the reference price.",
            src.HOUSE,
            "today/equity-error-trade",
        ),
        "fee": Statement(
            "Each side pays a trading fee of 0.25 basis points.",
            src.REPORTED,
            "today/equity-fee",
        ),
    },
}
