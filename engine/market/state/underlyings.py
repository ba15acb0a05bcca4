"""The prices of the underlyings, as far as the exchange has been given them."""

from msgspec import Struct

from engine.market.events import AdjustmentAnnounced
from engine.reference.contracts import Contract


class Underlyings(Struct):
    spots: dict[str, int] = {}
    priced_at: dict[str, int] = {}  # when each spot price was given
    closes: dict[str, int] = {}  # the spot prices as they stood when the day began
    fixings: dict[str, int] = {}  # for today's final settlements
    adjustments: dict[str, AdjustmentAnnounced] = {}  # those that act tomorrow

    def spot(self, contract: Contract) -> int:
        return self.spots.get(contract.underlying, contract.underlying_price)

    def closing_price(self, contract: Contract) -> int:
        """The underlying's price at the end of the day before."""
        return self.closes.get(contract.underlying, contract.underlying_price)
