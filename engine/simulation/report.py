"""Play a scenario from start to finish, report on it, and hold it to its own `expect` keys."""

from collections.abc import Callable, Iterator
from decimal import Decimal, InvalidOperation
from typing import Any

from msgspec import Struct, to_builtins
from msgspec.structs import asdict

from engine.clearing.fees import Month
from engine.market import events as ev
from engine.market.equities import breaker, index
from engine.market.post_trade.holdings import holdings
from engine.market.state import statements
from engine.market.state.listing import Listing
from engine.matching.order import Order
from engine.reference.prices import kurus
from engine.simulation.journal_entry import JournalEntry
from engine.simulation.scenario import Scenario
from engine.simulation.simulation import Simulation
from engine.simulation.steps import Step


class Mismatch(Struct, frozen=True):
    step: int
    key: str
    expected: Any
    found: Any


class Playthrough:
    """Without a seed in the file, the seed is 0. `go_on` is asked before each step, and can cut the play short."""

    def __init__(self, scenario: Scenario, go_on: Callable[[], bool] = lambda: True) -> None:
        self.scenario = scenario
        self.simulation = Simulation(scenario, scenario.seed or 0)
        self.entries: list[JournalEntry] = []
        self.results: list[str] = []
        self.trades: list[dict[str, Any]] = []
        self.mismatches: list[Mismatch] = []
        self._cancelled: set[int] = set()
        self._orders: dict[int, Order] = {}
        self._refs: dict[int, str] = {}
        self.simulation.open()
        for n, step in enumerate(scenario.steps):
            if not go_on():
                break
            self._play(n, step)

    def name(self, order: Order) -> str:
        """The file's name for an order. A bot's order goes by its id."""
        return self._refs.get(order.id, f"#{order.id}")

    def report(self) -> dict[str, Any]:
        orders = {ref: self._orders[id] for ref, id in self.simulation.refs.items()}
        return {
            "results": self.results,
            "trades": [
                trade | {"cancelled": True} if trade["number"] in self._cancelled else trade for trade in self.trades
            ],
            "orders": {ref: {"status": o.status, "open": o.open, "filled": o.filled} for ref, o in orders.items()},
            "contracts": {code: self._contract(listing) for code, listing in self.simulation.venue.listings.items()},
            "positions": self._positions(),
            "holdings": self._holdings(),
            "money": self._money(),
            "members": self._members(),
            "index": self._index(),
        }

    def _play(self, n: int, step: Step) -> None:
        own = self.simulation.play_step()
        refused = next((event for event in own.events if isinstance(event, ev.Refused)), None)
        self.results.append(refused.code if refused else "ok")
        for key in ("ref", "other_ref"):
            if (ref := getattr(step, key, None)) in self.simulation.refs:
                self._refs[self.simulation.refs[ref]] = ref
        first_trade = len(self.trades)
        entries = self.simulation.take_entries()
        self.entries += entries
        for event in (event for entry in entries for event in entry.events):
            if isinstance(event, ev.OrderEvent):
                self._orders[event.order.id] = event.order
            elif isinstance(event, ev.Traded):
                self._orders |= {event.buy.id: event.buy, event.sell.id: event.sell}
                self.trades.append(self._trade(n, event))
            elif isinstance(event, ev.TradePriced):
                self.trades.append(self._trade(n, event.trade) | {"priced": True})
            elif isinstance(event, ev.TradeCancelled):
                self._cancelled.add(event.trade.number)
        self.mismatches += self._check(n, step, self.trades[first_trade:], refused.reason.rule if refused else None)

    def _index(self) -> dict[str, str] | None:
        shown = index.reading(self.simulation.venue, self.simulation.clock)
        return shown and {"name": shown.name, "level": f"{shown.level:f}", "change": f"{shown.change:f}"}

    def _positions(self) -> dict[str, dict[str, dict[str, int]]]:
        """The open positions, by "member/depository account" and contract."""
        return {
            "/".join(account): {code: {"long": held.long, "short": held.short} for code, held in holdings.items()}
            for account, holdings in self.simulation.venue.house().positions.held.items()
        }

    def _holdings(self) -> dict[str, dict[str, dict[str, str]]]:
        """The shares held, by "member/depository account" and security."""
        venue = self.simulation.venue
        return {
            "/".join(account): {
                one.security: {"shares": _exact(one.shares), "settled": _exact(one.settled)}
                for one in holdings(venue, account)
            }
            for account in (venue.house().books if "holdings" in venue.edition.traits else ())
        }

    def _money(self) -> dict[str, dict[str, Any]]:
        """Lira by "member/depository account". Profit is before fees, and both count from the first day."""
        venue, found = self.simulation.venue, {}
        for account, book in venue.house().books.items():
            statement = statements.statement(venue, book)
            deliveries = (*book.deliveries, *filter(None, (line.delivery() for line in statement.lines)))
            found["/".join(account)] = {
                "profit": _exact(statement.total_profit),
                "fees": _exact(statement.total_fees),
                "collateral": _exact(statement.collateral),
                "margin": _exact(statements.required(statements.risks(venue, account))),
                "margin_call": _exact(venue.risk.calls.get(account, Decimal(0))),
                "deliveries": [[one.contract, _exact(one.units), _exact(one.payment)] for one in deliveries],
            }
        return found

    def _members(self) -> dict[str, dict[str, Any]]:
        """What each has been charged or paid, its fee for this month's cancellations so far, and its presence today."""
        venue = self.simulation.venue
        house, presences = venue.house(), statements.performances(venue, self.simulation.clock)
        return {
            member: {
                "postings": [[one.kind, _exact(one.amount)] for one in house.postings.get(member, ()) if one.amount],
                "cancellation_fee": _exact(house.months.get(member, Month()).fee(venue.fees)),
                "presence": {
                    key[1]: _exact(kurus(100 * share)) for key, share in presences.items() if key[0] == member
                },
            }
            for member in venue.members.firms()
        }

    def _trade(self, n: int, trade: ev.Traded) -> dict[str, Any]:
        return {
            "step": n,
            "number": trade.number,
            "contract": trade.contract,
            "buy": self.name(trade.buy),
            "sell": self.name(trade.sell),
            "quantity": trade.quantity,
            "price": _price(self.simulation.venue.listings[trade.contract], trade.price),
        }

    def _contract(self, listing: Listing) -> dict[str, Any]:
        row = listing.working().equilibrium if listing.state.matching == "collect" else None
        band = breaker.band(self.simulation.venue, listing)
        return {
            "state": listing.state.name,
            "expiry": None if listing.contract.security else listing.contract.expiry.isoformat(),
            "limits": [_price(listing, listing.lower), _price(listing, listing.upper)] if listing.limited else None,
            "bids": [self.name(order) for order in listing.book.bids.queue()],
            "asks": [self.name(order) for order in listing.book.asks.queue()],
            "indication": row
            and {
                "price": _price(listing, row.price),
                "quantity": row.traded,
                "surplus": row.surplus,
                "surplus_side": row.surplus_side,
            },
            "opening_price": _price(listing, listing.today.opening_price),
            "settlement_price": _price(listing, listing.today.settlement),
            "last_price": _price(listing, listing.session.last),
            "band": band and [_price(listing, band.lower), _price(listing, band.upper)],
            "volume": listing.session.volume,
            "open_interest": self.simulation.venue.house().positions.open_interest[listing.contract.code],
        }

    def _check(self, n: int, step: Step, trades: list[dict[str, Any]], rule: str | None) -> Iterator[Mismatch]:
        if step.expect is None:
            return
        report = self.report()
        found = {
            **report["contracts"].get(step.contract or self.scenario.first_code, {}),
            "result": self.results[n],
            "rule": rule,
            "cancelled_trades": len(self._cancelled),
            **{key: report[key] for key in ("positions", "holdings", "money", "members", "index")},
            "listed": [code for code, listing in self.simulation.venue.listings.items() if not listing.expired],
            "trades": [[t["buy"], t["sell"], t["quantity"], t["price"]] for t in trades],
            "status": {ref: order["status"] for ref, order in report["orders"].items()},
            "open": {ref: order["open"] for ref, order in report["orders"].items()},
        }
        for key, expected in to_builtins(asdict(step.expect)).items():
            value = found.get(key)
            if expected is not None and not (key in found and _same(expected, value)):
                if key in ("status", "open") and value is not None:
                    value = {ref: value.get(ref) for ref in expected}
                yield Mismatch(n, key, expected, value)


def _exact(amount: Decimal) -> str:
    return f"{amount.normalize() + 0:f}"


def _price(listing: Listing, price: int | None) -> str | None:
    return None if price is None else f"{listing.contract.decimal(price):f}"


def _same(expected: Any, found: Any) -> bool:
    """Tables agree on the keys that were asked for, numbers agree by value, and "none" stands for null."""
    if isinstance(expected, dict):
        return isinstance(found, dict) and all(k in found and _same(v, found[k]) for k, v in expected.items())
    if isinstance(expected, list | tuple):
        return isinstance(found, list) and len(found) == len(expected) and all(map(_same, expected, found))
    if found is None:
        return expected in (None, "none")
    try:
        return bool(expected == found or Decimal(str(expected)) == Decimal(str(found)))
    except InvalidOperation:
        return False
