"""The limits that orders must meet before they enter the market."""

from decimal import Decimal

from msgspec import Struct

from engine.clearing.accounts import Depository
from engine.market.commands import Limits


class Risk(Struct):
    limits: dict[str, Limits] = {}  # by user
    killed: set[str] = set()  # users under the kill switch
    exchanges_limits: dict[str, Limits] = {}  # a chief broker can set tighter ones, and no looser
    killed_by_exchange: set[str] = set()
    position_limits: dict[str, tuple[int | None, int | None]] = {}  # an investor's and the market's, by underlying
    calls: dict[Depository, Decimal] = {}  # what is still to be paid of each margin call
    breached: set[Depository] = set()  # below the maintenance level now
    watches_users: bool = False  # a user has a limit that is checked after acceptance
    active: bool = False  # something here could stop an order
