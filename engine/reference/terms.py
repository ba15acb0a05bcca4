"""The market's vocabulary. These are plain strings, so that stored events read the same in every version."""

from typing import Literal

Side = Literal["buy", "sell"]
OrderType = Literal["limit", "market", "market_to_limit", "imbalance"]
Validity = Literal["day", "gtc", "gtd", "fak", "fok"]
Position = Literal["open", "close"]
Status = Literal["open", "paused", "untriggered", "inactive", "unmatched", "filled", "cancelled", "expired"]
Role = Literal["broker", "chief_broker", "market_maker", "fix", "ouch"]
Condition = Literal["stop", "all_or_none", "peak"]
Facility = Literal["spread", "trade_report", "flexible"]  # what a state may offer besides ordinary orders
AccountType = Literal["client", "portfolio", "global", "market_maker"]

# What an amendment can do to an order. Editions name these in their state and priority tables.
Change = Literal[
    "better_price",
    "worse_price",
    "larger_quantity",
    "smaller_quantity",
    "validity",
    "later_date",
    "earlier_date",
    "position",
    "reference",
]

ENDED: frozenset[Status] = frozenset({"filled", "cancelled", "expired"})
KILL_VALIDITIES: frozenset[Validity] = frozenset({"fak", "fok"})
GOOD_TILL: frozenset[Validity] = frozenset({"gtc", "gtd"})
