"""How the equity market writes the numbers of orders and trades. The derivatives market writes them plainly."""

from zlib import crc32

from engine.market import events as ev
from engine.reference.contracts import Contract
from engine.reference.times import DAY


def order_label(contract: Contract, number: int) -> str:
    """The book and its partition, and then the order's own number."""
    if contract.security is None:
        return str(number)
    return f"{crc32(contract.code.encode()) >> 8:06X}{contract.partition:02X}:{number:08}"


def trade_label(contract: Contract, trade: ev.Traded) -> str:
    """The day and the partition, and then the trade's place in them."""
    if contract.security is None:
        return str(trade.number)
    return f"{trade.at // DAY:06X}{contract.partition:02X}{trade.serial:08}"
