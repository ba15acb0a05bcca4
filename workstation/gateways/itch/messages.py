"""ITCH's messages, as of version 2112. All but the first and last count nanoseconds from the latest Seconds."""

from workstation.gateways.layout import Layout


def _timed(letter: str, name: str, fields: str) -> Layout:
    return Layout(letter, name, f"nanoseconds:u32 {fields}", "iso-8859-1")


_ORDER = "order:u64 book:u32 side:1"
_EXECUTION = f"{_ORDER} quantity:u64 match:u64 group:u32 reserved:14"

SECONDS = Layout("T", "Seconds", "second:u32")
DIRECTORY = _timed(
    "R",
    "Order Book Directory",
    "book:u32 symbol:32 name:32 isin:12 product:u8 currency:3 decimals:u16 nominal_decimals:u16 odd_lot:u32 "
    "round_lot:u32 block_lot:u32 nominal:u64 legs:u8 underlying:u32 strike:i32 expiry:u32 strike_decimals:u16 "
    "right:u8 ranking:u8",
)
LEG = _timed("M", "Combination Leg", "book:u32 leg:u32 side:1 ratio:u32")
TICK = _timed("L", "Tick Size Entry", "book:u32 tick:u64 first:i32 last:i32")
SHORT_SELLING = _timed("V", "Short Sell Status", "book:u32 restriction:u8")
SYSTEM = _timed("S", "System Event", "event:1")
STATE = _timed("O", "Order Book State", "book:u32 state:20")
ADD = _timed("A", "Add Order", f"{_ORDER} sequence:u32 quantity:u64 price:i32 attributes:u16 lot:u8 ranking_time:u64")
EXECUTED = _timed("E", "Order Executed", _EXECUTION)
EXECUTED_AT = _timed("C", "Order Executed with Price", f"{_EXECUTION} price:i32 at_cross:1 printable:1")
DELETE = _timed("D", "Order Delete", _ORDER)
FLUSH = _timed("Y", "Order Book Flush", "book:u32")
TRADE = _timed(
    "P", "Trade", "match:u64 group:u32 side:1 quantity:u64 book:u32 price:i32 reserved:14 printable:1 at_cross:1"
)
EQUILIBRIUM = _timed(
    "Z",
    "Equilibrium Price",
    "book:u32 bids:u64 asks:u64 price:i32 best_bid:i32 best_ask:i32 best_bids:u64 best_asks:u64",
)
END_OF_SNAPSHOT = Layout("G", "End of Snapshot", "number:20")
