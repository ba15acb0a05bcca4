"""VIOP's trading rules, one to a statement. docs/student/rules.md is made from these by `make words`."""

from workstation.i18n.language import N_
from workstation.i18n.rules import sources as src
from workstation.rulebook.statements import Statement

CHAPTERS = {
    N_("The day"): (
        Statement(
            "Each state allows and shows what its row in the table of states says.", src.WORKFLOW, "day/timetable"
        ),
        Statement(
            "The normal session runs from 09:30 to 18:15.",
            src.WORKFLOW,
            "day/timetable",
            "hours",
        ),
        Statement(
            "Before the session an order from an earlier day can be cancelled, made smaller or given a worse "
            "price, and inactive orders can be prepared.",
            src.WORKFLOW,
            "day/overnight",
        ),
        Statement(
            "In the states that no document describes, no order can be entered or touched.", src.HOUSE, "day/timetable"
        ),
        Statement(
            "A half day closes early. Nothing opens on a weekend or a holiday.",
            src.WORKFLOW,
            "day/half-day day/holiday",
        ),
        Statement(
            "Good-till-cancelled and good-till-date orders stay overnight, and join the next opening with their "
            "time priority.",
            src.OPENING,
            "day/overnight",
        ),
        Statement(
            "Day orders, and dated orders on their last date, expire when the day's end state begins.",
            src.HOUSE,
            "day/overnight",
        ),
    ),
    N_("The opening auction"): (
        Statement(
            "Order collection takes limit orders only, and no fill-or-kill order, stop, spread order, trade "
            "report or new flexible contract.",
            src.OPENING,
            "opening/what-collection-accepts spreads/checks",
        ),
        Statement(
            "During collection orders can be amended, cancelled and inactivated. During matching they cannot.",
            src.OPENING,
            "opening/amending-in-collection",
        ),
        Statement(
            "Collection ends at a secret moment in the 30 seconds after its stated time. Until then only the "
            "equilibrium price and quantity are published.",
            src.OPENING,
            "day/timetable",
        ),
        Statement(
            "Of the prices at which an order stands, the auction takes the one at which the most would trade.",
            src.OPENING,
            "opening/attachment18-1",
        ),
        Statement("If several tie, it takes the one with the smallest surplus.", src.OPENING, "opening/attachment18-2"),
        Statement(
            "If several still tie, more buying takes the highest and more selling the lowest.",
            src.OPENING,
            "opening/attachment18-3a opening/buyers-press-up",
        ),
        Statement(
            "If buying and selling are equal, it takes the mean of those prices.",
            src.OPENING,
            "opening/attachment18-3b opening/mean-of-four",
        ),
        Statement("That mean is rounded to the nearest tick, a half upwards.", src.HOUSE, "opening/mean-off-tick"),
        Statement(
            "Every trade is at the one price, and each side fills by price and then by time. Fill-and-kill orders"
            " then end, and the rest go on to the normal session.",
            src.OPENING,
            "opening/time-priority opening/no-cross",
        ),
    ),
    N_("Orders"): (
        Statement(
            "In continuous trading the best price trades first, and at one price the oldest order. The resting "
            "order sets the price.",
            src.ORDERS,
            "continuous/price-time",
        ),
        Statement("Two orders of one account can trade with each other.", src.HOUSE, "continuous/price-time"),
        Statement(
            "A market order, where the state takes one, trades at any price in the book, and must be fill-and-"
            "kill or fill-or-kill.",
            src.ORDERS,
            "continuous/market-orders",
            "market_orders",
        ),
        Statement(
            "A market-to-limit order becomes a limit order at the best opposite price. It is cancelled if that "
            "side is empty.",
            src.ORDERS,
            "continuous/unpriced-orders",
        ),
        Statement(
            "Fill-and-kill takes what it can at once. Fill-or-kill trades in full at once, or not at all.",
            src.ORDERS,
            "continuous/kill-validities",
        ),
        Statement(
            "A good-till order ends with its date or with the contract. No date may lie after the expiry.",
            src.ORDERS,
            "day/expiry opening/order-checks",
        ),
        Statement(
            "A price lies on the tick of its own band, and a quantity is from 1 to the largest order. A stock "
            "contract's largest order follows the stock's last close.",
            src.SIZES,
            "opening/tick-bands contracts/largest-order",
        ),
        Statement(
            "An inactive order is outside the market. When it is sent it gets a new number and a new time "
            "priority. A seat can have its orders inactivated when its connection is lost.",
            src.INACTIVATION,
            "opening/inactive-orders continuous/lost-connection",
        ),
        Statement(
            "Inactive orders can be made and deleted in any state, cannot be amended, and expire at the day's end.",
            src.HOUSE,
            "opening/inactive-orders",
        ),
    ),
    N_("Amendment and rights"): (
        Statement(
            "An amended order keeps its number, and trades at once if it now crosses. Its account cannot be amended.",
            src.AMENDMENT,
            "continuous/amend-crosses",
        ),
        Statement(
            "Time priority is lost by {costly}. Any other change keeps it.", src.AMENDMENT, "continuous/amend-priority"
        ),
        Statement(
            "A resting order can become fill-and-kill only during collection, and never fill-or-kill.",
            src.HOUSE,
            "opening/amending-in-collection",
        ),
        Statement(
            "A broker may change their own orders, and a chief broker their firm's. The exchange may cancel or "
            "inactivate any order, and amends none.",
            src.RIGHTS,
            "continuous/rights",
        ),
        Statement(
            "Market makers, FIX users and OUCH users have the rights that they have on the equity market.",
            src.HOUSE,
            "continuous/rights",
        ),
    ),
    N_("Stop orders"): (
        Statement(
            "A stop waits outside the book for a last price, best bid or best ask, of its own contract or "
            "another. One that is met already fires on entry.",
            src.ORDERS,
            "day/stops day/stop-on-another-contract",
        ),
        Statement(
            "A stop that is met during the opening session fires when the normal session begins.",
            src.OPENING,
            "day/stop-met-during-collection day/stop-waits-for-normal-session",
        ),
        Statement(
            "Changing a trigger deletes the order and makes a new one. Only the workstation can do it.",
            src.AMENDMENT,
            "continuous/change-a-trigger",
        ),
        Statement(
            "A waiting stop is not in the book, so its account can be amended.",
            src.AMENDMENT,
            "day/stop-account",
        ),
        Statement(
            "Stops fire in the order in which they were met, the oldest first among equals. A fired stop takes "
            "its priority from that moment, and meets the limits again. There is no last price before the day's "
            "first trade.",
            src.HOUSE,
            "day/stops-together",
        ),
    ),
    N_("Daily price limits"): (
        Statement(
            "The limits lie the product's percentage around the base price, rounded inwards to the tick.",
            src.CONTRACTS,
            "opening/order-checks",
        ),
        Statement(
            "A buy below the lower limit, or a sell above the upper one, is paused until the limits reach it. An "
            "order beyond the other limit is refused.",
            src.ORDERS,
            "day/wider-limits",
        ),
        Statement(
            "When limits move, orders pause, wake or are cancelled by the same test, and keep their priority. A "
            "paused order cannot be amended, and a kill order is refused rather than paused.",
            src.HOUSE,
            "day/limits-move-overnight",
        ),
        Statement(
            "The exchange can widen a contract's limits to {widening} times the standard percentage, in or "
            "between any sessions.",
            src.PROCEDURE,
            "day/wider-limits",
        ),
        Statement(
            "Widened limits last for the day. Options have no limits.", src.HOUSE, "day/wider-limits contracts/options"
        ),
    ),
    N_("Settlement and expiry"): (
        Statement(
            "The daily settlement price is the weighted mean of the normal session's last ten minutes, if they "
            "hold ten trades.",
            src.CONTRACTS,
            "day/settlement-last-ten-minutes",
        ),
        Statement(
            "Otherwise it is that of the day's last ten trades, or of all of them. With no trade a future keeps "
            "its previous price, and an option takes a theoretical one.",
            src.CONTRACTS,
            "day/settlement-last-ten-trades contracts/options",
        ),
        Statement(
            "The Settlement Price Committee can correct it. It is the next day's base price.",
            src.COMMITTEE,
            "desk/correct-a-settlement",
        ),
        Statement(
            "Most contracts expire on their month's last business day, or the day before if that is a half day. "
            "New expiries and strikes then list.",
            src.CONTRACTS,
            "day/expiry contracts/new-series",
        ),
        Statement(
            "Theoretical prices come from the cost of carry and from Black-Scholes, with this simulator's own rates.",
            src.HOUSE,
            "contracts/options",
        ),
    ),
    N_("The evening session"): (
        Statement(
            "There is no evening session on a half day, or on the year's last trading day.",
            src.PROCEDURE,
            "evening/none",
        ),
        Statement(
            "Index futures and USD/ounce metal futures trade in the evening.", src.REPORTED, "evening/states", "evening"
        ),
        Statement(
            "An order takes part only if it is flagged for it, or entered in it. A flagged day order lasts until "
            "its end. Other good-till orders pause, and return with their priority.",
            src.REPORTED,
            "evening/flag",
        ),
        Statement(
            "It takes only limit orders, for the day or with a kill validity. Index futures have narrower limits,"
            " around that day's settlement price.",
            src.REPORTED,
            "evening/orders evening/limits",
        ),
        Statement("An order's validity cannot be changed in the evening.", src.PROCEDURE, "evening/orders"),
        Statement(
            "A contract has no evening session on its expiry date, and no stop is flagged for it.",
            src.HOUSE,
            "evening/flag",
        ),
    ),
    N_("Calendar spreads"): (
        Statement(
            "Buying a spread buys the second month and sells the first. Its price is their difference, and may be"
            " zero or negative.",
            src.REPORTED,
            "spreads/negative spreads/roll",
        ),
        Statement(
            "It is a limit order for the day, in the normal session, while neither leg is halted.",
            src.REPORTED,
            "spreads/checks",
        ),
        Statement(
            "It meets the legs' books first, both legs or neither, and then opposite spread orders.",
            src.REPORTED,
            "spreads/through-legs",
        ),
        Statement(
            "Leg trades between two spread orders make no price and fire no stop.",
            src.REPORTED,
            "spreads/against-each-other",
        ),
        Statement(
            "Their near leg is priced at its last or base price. A resting spread order fills when the legs come "
            "to it.",
            src.HOUSE,
            "spreads/against-each-other spreads/through-legs",
        ),
    ),
    N_("Trade reports"): (
        Statement(
            "A trade report is made in the normal session, within the limits. A stock contract's sizes follow the"
            " stock's last close.",
            src.TRADE_REPORTS,
            "reports/sizes",
        ),
        Statement(
            "A one-sided report is between two members, and a two-sided one within one. They count in volume and "
            "positions, and make no price.",
            src.REPORTED,
            "reports/one-sided reports/two-sided",
        ),
        Statement(
            "For other contracts the size is one to two times the largest order. An unanswered report expires at "
            "the day's end.",
            src.HOUSE,
            "reports/sizes reports/one-sided",
        ),
    ),
    N_("Flexible contracts"): (
        Statement(
            "A user can create an option whose strike lies within the product's percentage below the lowest "
            "standard strike, or above the highest. It waits in a break before it opens.",
            src.STRIKES,
            "contracts/flexible",
        ),
        Statement(
            "Its expiry is a business day no later than the farthest standard one, and the break lasts {wait} seconds.",
            src.HOUSE,
            "contracts/flexible",
            "flexible_options",
        ),
    ),
    N_("Accounts"): (
        Statement(
            "A representative enters orders only for the trading accounts assigned to them: portfolio, client, "
            "global or market maker accounts.",
            src.ACCOUNTS,
            "accounts/depository",
        ),
        Statement(
            "An order for a global account says whether it opens or closes a position.", src.ACCOUNTS, "accounts/global"
        ),
        Statement(
            "Positions are kept in the trading account's depository account. If another member holds that, it "
            "sees the positions and not the orders, and the trading member the reverse.",
            src.ACCOUNTS,
            "accounts/depository",
        ),
        Statement(
            "An account that is opened during the day trades from the next, if the room is set that way.",
            src.ACCOUNTS,
            "accounts/opened-today",
        ),
        Statement(
            "Otherwise it trades at once, so that a latecomer can take part.",
            src.HOUSE,
            "accounts/opened-today",
        ),
    ),
    N_("Halts, hours and members"): (
        Statement(
            "In a halt nothing can be entered or amended. Orders can be cancelled in VIOP_ARA, but not in "
            "BIST_DURDURMA.",
            src.PROCEDURE,
            "day/halt",
        ),
        Statement(
            "A halt that covers the end of collection puts the auction off until trading resumes.",
            src.HOUSE,
            "opening/halt-over-the-auction",
        ),
        Statement(
            "A contract's own halt outlasts a halt of the whole market.",
            src.HOUSE,
            "desk/own-halt-outlasts-the-markets",
        ),
        Statement(
            "The exchange can delay or suspend the opening, and move a session's hours.",
            src.EMERGENCIES,
            "desk/delay-the-opening desk/extend-the-session",
        ),
        Statement(
            "A market that has not opened by a session's last {reopening} minutes stays shut for that session.",
            src.EMERGENCIES,
            "desk/halt-the-market",
        ),
        Statement(
            "The exchange can use the single price method for a part of the session, in one contract or in all.",
            src.METHODS,
            "desk/call-an-auction",
        ),
        Statement(
            "If its own site is lost, the exchange moves to the disaster recovery site. Orders and trades stand, and"
            " the hours are rearranged.",
            src.RECOVERY,
            "desk/disaster-recovery",
        ),
        Statement("A suspended member's good-till orders are deleted.", src.CANCELLATION, "desk/suspend-a-member"),
        Statement("Its day orders stay, and it can only cancel them.", src.HOUSE, "desk/suspend-a-member"),
    ),
    N_("Error trades"): (
        Statement(
            "Either party applies within {minutes} minutes of the trade.", src.ERRORS, "errors/too-late", "error_time"
        ),
        Statement(
            "The price must lie outside the no-bust range around the reference price, which is the last trade "
            "before it, or else the previous settlement price.",
            src.ERRORS,
            "errors/cancelled",
        ),
        Statement(
            "The loss against the reference price must be at least TRY {least_loss}. A gain is no loss.",
            src.ERRORS,
            "errors/least-loss errors/a-gain-is-no-loss",
            "least_loss",
        ),
        Statement(
            "The exchange has the last word, whether or not the conditions are met.",
            src.ERRORS,
            "errors/turned-down errors/too-late",
        ),
        Statement(
            "Cancelling an opening trade leaves the equilibrium price as it was.", src.PROCEDURE, "errors/opening-trade"
        ),
        Statement(
            "An application for an evening trade is decided in the next normal session.",
            src.PROCEDURE,
            "errors/evening-trade",
        ),
        Statement(
            "A cancelled trade's orders do not return to the book. Trade reports and spread orders cannot be "
            "applied for.",
            src.HOUSE,
            "errors/cancelled",
            "error_reports",
        ),
    ),
    N_("Positions and margin"): (
        Statement(
            "Futures are marked to the settlement price each day, and the difference is paid. Dollar "
            "contracts pay in lira.",
            src.CONTRACTS,
            "clearing/profit clearing/dollars",
        ),
        Statement(
            "At expiry a contract settles on its underlying's price. Stock contracts end in a delivery.",
            src.CONTRACTS,
            "clearing/final clearing/delivery",
        ),
        Statement(
            "A trade can be moved to another account or given up to another member, but not during the "
            "opening session.",
            src.OPENING,
            "clearing/transfers",
        ),
        Statement(
            "It can be moved or cancelled until it clears. A cancelled trade leaves no position, profit or fee.",
            src.HOUSE,
            "clearing/transfers clearing/unwinding",
        ),
        Statement(
            "After a bonus issue, split, capital reduction or rights issue, positions pass to a series with an "
            "adjusted price, strike and size.",
            src.COMMITTEE,
            "clearing/split clearing/capital-reduction clearing/rights-issue",
        ),
        Statement(
            "The adjustment makes no profit or loss, and cancels the stops that watch an adjusted contract.",
            src.HOUSE,
            "clearing/split-in-three",
        ),
        Statement(
            "Margin is the worst of 16 scenarios, plus a charge for calendar spreads. Collateral below the "
            "maintenance level after settlement is called up to the whole margin.",
            src.HOUSE,
            "clearing/margin clearing/calendar-spread",
            "margin_call",
        ),
        Statement(
            "Pre-trade limits refuse an order before it reaches the book, and the kill switch cancels a user's orders.",
            src.RISK,
            "clearing/user-limits clearing/position-limit-of-a-user",
        ),
        Statement(
            "Two more limits are checked after an order is accepted and at each trade: the value of a user's orders,"
            " and of their day's trades. Going beyond one throws the kill switch.",
            src.RISK,
            "clearing/limits-afterwards",
        ),
        Statement(
            "The kill switch acts in every state, a halt too. A chief broker cannot lift what the exchange has set.",
            src.HOUSE,
            "clearing/kill-switch-in-any-state clearing/exchange-outranks-the-firm",
        ),
        Statement(
            "Above an investor's or the market's position limit, only orders that reduce a position pass.",
            src.POSITION_LIMITS,
            "clearing/position-limits",
        ),
    ),
    N_("Fees and market makers"): (
        Statement(
            "Each side pays {index} of the traded value or premium in equity index contracts, and {other} in the rest.",
            src.FEES,
            "clearing/profit clearing/dollars",
        ),
        Statement(
            "A member pays {cancellation} on what it cancels or inactivates in a month above {free} of its "
            "traded value. Currency and gold contracts and the system's own cancellations are exempt.",
            src.FEES,
            "clearing/cancellation-fee",
            "cancellation_fee",
        ),
        Statement(
            "Market maker accounts are exempt in the series that they make.",
            src.MAKING,
            "clearing/makers-cancel clearing/maker-exempt-in-bist30",
        ),
        Statement(
            "A maker's presence is the part of the session in which its best bid and ask meet the table's "
            "spread and size.",
            src.MAKING,
            "clearing/presence",
        ),
        Statement(
            "The nearest expiries carry the obligation, {presence} is required in all of them together, and a"
            " halt is not counted.",
            src.HOUSE,
            "clearing/presence",
        ),
        Statement(
            "Makers who reach the required presence share a part of the fees of each class of instruments, weighted "
            "0.60 by traded value and 0.40 by presence. The opening session's amounts count with the normal "
            "session's.",
            src.MAKING,
            "clearing/makers-money",
        ),
        Statement(
            "A maker pays lower fees, and on withdrawal returns three months of that discount.",
            src.MAKING,
            "clearing/makers-money",
        ),
    ),
}
