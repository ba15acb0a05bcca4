"""A screen's price alerts. The page keeps them, and is told once when one is met or cannot be read."""

from collections.abc import Iterator, Sequence

from engine.market import checks, visibility
from engine.market.reasons import Refusal
from engine.market.state.venue import Venue
from workstation.i18n.language import Language
from workstation.i18n.reasons import explain
from workstation.tables import typed
from workstation.trading.orders import OrderReader
from workstation.trading.requests import PriceAlert


class PriceAlerts:
    def __init__(self) -> None:
        self._seen: dict[PriceAlert, int | None] = {}  # how many trades each has been held against; None once told

    def met(self, _: Language, venue: Venue, alerts: Sequence[PriceAlert]) -> Iterator[dict[str, object]]:
        self._seen = {alert: self._seen[alert] for alert in alerts if alert in self._seen}
        for alert in (alert for alert in alerts if self._seen.get(alert, 0) is not None):
            try:
                told = self._check(_, venue, alert)
            except Refusal as cause:
                self._seen[alert] = None
                yield {"id": alert.id, "text": explain(_, cause.reason).what, "refused": True}
            else:
                yield from [{"id": alert.id, "text": told}] if told else ()

    def _check(self, _: Language, venue: Venue, alert: PriceAlert) -> str | None:
        """Every trade since the last look counts, and in order collection the equilibrium price."""
        listing = checks.listed(venue, typed.read_code(alert.contract))
        contract, trades = listing.contract, listing.session.trades
        level = OrderReader(_, venue, 0, None).price(listing, alert.price)
        prices = [trade.price for trade in trades[self._seen.get(alert, max(len(trades) - 1, 0)) :]]
        if indication := visibility.indication(listing):
            prices = [indication.price]
        self._seen[alert] = len(trades)
        for price in map(contract.decimal, prices):
            if price >= level if alert.when == ">=" else price <= level:
                self._seen[alert] = None
                return _("{contract} has reached {price}.", contract=contract.code, price=price)
        return None
