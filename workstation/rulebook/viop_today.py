"""What today's rules change on VIOP, by chapter and by name. `viop.py` says which statement each replaces."""

from workstation.i18n.language import N_
from workstation.i18n.rules import sources as src
from workstation.rulebook.statements import Statement

# Both markets have this rule.
SELF_MATCH = Statement(
    "A limit order for the day, or fill-and-kill, can carry a self-match level and id. In continuous trading"
    " it does not trade with an order that has the same ones. Its method says which of the two is cancelled,"
    " or both.",
    src.PUBLISHED,
    "today/self-match",
)

CHANGES = {
    N_("The day"): {
        "hours": Statement(
            "The normal session runs from 09:30 to 18:10.",
            src.PUBLISHED,
            "editions/viop-2026",
        ),
    },
    N_("Orders"): {
        "market_orders": Statement(
            "There are no market orders. Market-to-limit orders remain.",
            src.REPORTED,
            "editions/viop-2026",
        ),
        "largest_order": Statement(
            "The largest orders are those of the contract master of 28 January 2025. A stock contract's goes from "
            "40,000 down to 50 as the stock's price rises.",
            src.PUBLISHED,
            "editions/viop-2026",
        ),
        "self_match": SELF_MATCH,
    },
    N_("Stop orders"): {
        "stops": Statement(
            "A stop's price meets the daily limits only when it fires. An amendment keeps a waiting stop's place.",
            src.REPORTED,
            "today/viop-stop-limits-at-firing today/viop-stop-keeps-priority",
        ),
    },
    N_("The evening session"): {
        "evening": Statement(
            "Index futures, USD/ounce metal futures and copper futures trade in the evening. A halted evening does "
            "not restart in its last hour.",
            src.REPORTED,
            "today/viop-evening-reopening",
        ),
    },
    N_("Flexible contracts"): {
        "flexible_options": Statement(
            "A flexible option runs for up to 180 days, even beyond the standard expiries.",
            src.PUBLISHED,
            "today/viop-flexible-180-days",
        ),
        "flexible_futures": Statement(
            "A flexible USD/TRY future runs for up to 364 days.",
            src.REPORTED,
            "today/viop-flexible-future",
        ),
    },
    N_("Halts, hours and members"): {
        "index_breaker": Statement(
            "Once a day, when BIST 100 is down 6%, stock and index contracts stop for 20 minutes. Orders can be "
            "cancelled or inactivated, but not amended. After 17:30 they resume at 18:08.",
            src.REPORTED,
            "today/viop-index-breaker",
        ),
    },
    N_("Error trades"): {
        "error_time": Statement(
            "An error trade is applied for within {minutes} minutes, and by 18:30 at the latest.",
            src.REPORTED,
            "today/viop-last-application",
        ),
        "least_loss": Statement(
            "Its loss must be at least TRY {least_loss}, or TRY {late_loss} from 17:30 to the end of the normal "
            "session.",
            src.REPORTED,
            "today/viop-late-loss",
        ),
        "error_reports": Statement(
            "A trade report can be cancelled when both its sides agree.",
            src.REPORTED,
            "today/viop-report-cancelled-by-consent",
        ),
    },
    N_("Positions and margin"): {
        "margin_call": Statement(
            "The evening's margin call comes once collateral is below the whole margin. The maintenance level is "
            "watched during the day, and a breach cancels the account's orders.",
            src.REPORTED,
            "today/viop-call-below-initial-margin today/viop-maintenance",
        ),
    },
    N_("Fees and market makers"): {
        "cancellation_fee": Statement(
            "A member pays {cancellation} on what it cancels or inactivates in a month above {free} of its traded "
            "value. Currency, metal and spread orders are exempt. The rate dates from February 2023.",
            src.REPORTED,
            "today/viop-cancellation-rate today/viop-cancellation-exemptions",
        ),
        "expiry_fee": Statement(
            "A position that expiry closes pays the trading fee.",
            src.REPORTED,
            "today/viop-fee-at-expiry",
        ),
        "gold": Statement(
            "In ounce gold a maker shows 20 contracts, at a spread of 2.80 to 4.00, doubled in the evening. The "
            "calendar spread's limits are 15 either side.",
            src.REPORTED,
            "today/viop-gold-maker",
        ),
    },
}
