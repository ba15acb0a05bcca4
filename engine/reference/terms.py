"""The market's vocabulary. These are plain strings, so that stored events read the same in every version."""

from typing import Literal

Side = Literal["buy", "sell"]
OrderType = Literal["limit", "market", "market_to_limit", "imbalance", "midpoint"]
Validity = Literal["day", "gtc", "gtd", "fak", "fok", "at_open", "at_close"]
Position = Literal["open", "close"]
Status = Literal["open", "paused", "untriggered", "inactive", "unmatched", "filled", "cancelled", "expired"]
Role = Literal["broker", "chief_broker", "market_maker", "fix", "ouch"]
Condition = Literal["stop", "all_or_none", "peak", "short_sale"]
# What a state may offer besides ordinary orders.
Facility = Literal["spread", "trade_report", "flexible", "quote", "special_session"]
AuctionKind = Literal["opening", "single_price", "closing", "breaker", "offering"]
QuoteCode = Literal["PYM", "PYP"]  # of a market maker's quote: for a client, and for the firm itself
Category = Literal["M", "P", "F"]  # whom a share order is for: a client, the firm's own portfolio, or a fund
AccountType = Literal["client", "portfolio", "global", "market_maker"]

# What an amendment can do to an order. Editions name these in their state and priority tables.
Change = Literal[
    "better_price",
    "worse_price",
    "larger_quantity",
    "smaller_quantity",
    "validity",
    "shorter_validity",
    "later_date",
    "earlier_date",
    "position",
    "reference",
]

ENDED: frozenset[Status] = frozenset({"filled", "cancelled", "expired"})
KILL_VALIDITIES: frozenset[Validity] = frozenset({"fak", "fok"})
GOOD_TILL: frozenset[Validity] = frozenset({"gtc", "gtd"})
AUCTION_OF: dict[Validity, AuctionKind] = {"at_open": "opening", "at_close": "closing"}
SIDES: tuple[Side, Side] = ("buy", "sell")
OTHER_SIDE: dict[Side, Side] = {"buy": "sell", "sell": "buy"}

# The user in whose name the exchange enters an issuer's order, or the clearing house's.
OFFICIAL = "@official"
