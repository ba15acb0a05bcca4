"""What a member firm pays and earns beside its trading fees."""

from datetime import date
from decimal import Decimal
from typing import Literal, NamedTuple

from engine.clearing.books import ZERO
from engine.reference.contracts import Contract
from engine.reference.editions import Fees


class Month(NamedTuple):
    """A member's month for the cancellation fee, in lira. `exempt` was cancelled too, but costs nothing."""

    traded: Decimal = ZERO
    cancelled: Decimal = ZERO
    exempt: Decimal = ZERO

    def free(self, fees: Fees) -> Decimal:
        return self.traded * fees.free_cancelling / 100

    def excess(self, fees: Fees) -> Decimal:
        return max(self.cancelled - self.free(fees), ZERO)

    def fee(self, fees: Fees) -> Decimal:
        return self.excess(fees) * fees.cancellation / 100


class Posting(NamedTuple):
    """Money that a member earns, or below zero pays. A cancellation fee keeps its `month`."""

    day: date
    kind: Literal["cancellation_fee", "discount_returned", "revenue_share"]
    amount: Decimal
    series: str = ""
    month: Month | None = None


def cancels_free(fees: Fees, contract: Contract, *, maker: bool) -> bool:
    """`maker` is for a market maker account in a series that its member makes."""
    exempt = contract.kind in fees.exempt_kinds or contract.underlying in fees.exempt_underlyings
    return exempt or maker or (fees.exempt_spreads and contract.legs is not None)
