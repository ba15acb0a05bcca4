"""OUCH's messages, as of the edition of 6 February 2025."""

from engine.reference.terms import Validity
from workstation.gateways import layout
from workstation.gateways.layout import Layout, Malformed, Values

_SMP = "smp_level:u8 smp_method:u8 smp_id:3"
ENTER = Layout(
    "O",
    "Enter Order",
    "token:14 book:u32 side:1 quantity:u64 price:i32 time_in_force:u8 open_close:u8 client:16 customer_info:15 "
    f"exchange_info:32 display:u64 category:u8 off_hours:u8 {_SMP} :2",
)
REPLACE = Layout(
    "U",
    "Replace Order",
    "previous_token:14 token:14 quantity:u64 price:i32 open_close:u8 client:16 customer_info:15 exchange_info:32 "
    "display:u64 category:u8 :8",
)
CANCEL = Layout("X", "Cancel Order", "token:14")
CANCEL_BY_ID = Layout("Y", "Cancel by Order ID", "book:u32 side:1 order:u64")
MASS_QUOTE = Layout("Q", "Mass Quote", "token:14 category:u8 client:16 exchange_info:16 count:u16")
QUOTE_ENTRY = Layout("", "A quote entry", "book:u32 bid:i32 offer:i32 bid_size:u64 offer_size:u64")
MOST_QUOTES = 5

_ORDER = (
    "book:u32 side:1 order:u64 quantity:u64 price:i32 time_in_force:u8 open_close:u8 client:16 state:u8 "
    "customer_info:15 exchange_info:32 pre_trade:u64 display:u64 category:u8"
)
ACCEPTED = Layout("A", "Order Accepted", f"time:u64 token:14 {_ORDER} off_hours:u8 {_SMP}")
REJECTED = Layout("J", "Order Rejected", "time:u64 token:14 code:i32")
REPLACED = Layout("U", "Order Replaced", f"time:u64 token:14 previous_token:14 {_ORDER}")
CANCELED = Layout("C", "Order Canceled", "time:u64 token:14 book:u32 side:1 order:u64 reason:u8")
EXECUTED = Layout(
    "E", "Order Executed", "time:u64 token:14 book:u32 quantity:u64 price:i32 match:u64 group:u32 category:u8 :16"
)
QUOTED = Layout(
    "K", "Mass Quote Acknowledgement", "time:u64 token:14 book:u32 quantity:u64 traded:u64 price:i32 side:1 status:u32"
)
QUOTE_REJECTED = Layout("R", "Mass Quote Rejection", "time:u64 token:14 book:u32 code:i32")
OUTBOUND = (ACCEPTED, REJECTED, REPLACED, CANCELED, EXECUTED, QUOTED, QUOTE_REJECTED)

VALIDITIES: dict[int, Validity] = {0: "day", 3: "fak", 4: "fok"}


def read_request(raw: bytes) -> tuple[Layout, Values]:
    """A request's layout and values. Those of a mass quote include its `entries`."""
    if raw[:1] != MASS_QUOTE.letter:
        return layout.read((ENTER, REPLACE, CANCEL, CANCEL_BY_ID), raw)
    values, size = MASS_QUOTE.unpack(raw[: MASS_QUOTE.size]), QUOTE_ENTRY.size
    if len(raw) != MASS_QUOTE.size + size * values["count"]:
        raise Malformed(f"A Mass Quote of {values['count']} entries cannot have {len(raw)} bytes")
    entries = [QUOTE_ENTRY.unpack(raw[at : at + size]) for at in range(MASS_QUOTE.size, len(raw), size)]
    return MASS_QUOTE, values | {"entries": entries}
