"""The numbering of trades, and what has been asked about them and is not yet answered."""

from msgspec import Struct

from engine.market.events import Applied, Holder
from engine.market.state.fills import Key


class Trades(Struct):
    count: int = 0
    serials: dict[int, int] = {}  # today's latest trade in each partition
    applications: dict[int, Applied] = {}  # to cancel error trades, by order id
    give_ups: dict[Key, str] = {}  # with the member that each is offered to
    agreements: dict[str, Holder] = {}  # who takes up all of a member's trades
