"""The room in the API's shapes, as one viewer may see it."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import islice

from msgspec.structs import asdict

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market import visibility
from engine.market.post_trade import collateral, holdings
from engine.market.reasons import Reason
from engine.market.rights import acting_user, reaches, rights_of
from engine.market.state.listing import Listing
from engine.market.state.trade_book import Line, Sheet, place_of
from engine.matching.order import Order
from engine.reference.terms import SIDES, Side
from engine.reference.times import moment
from workstation.api import shapes
from workstation.api.problems import Problem
from workstation.i18n.language import N_
from workstation.rooms.blotter import Folio
from workstation.rooms.models import Seat
from workstation.rooms.state import RoomState


class Serializer:
    def __init__(self, state: RoomState, user: str | None) -> None:
        self.state, self.venue = state, state.venue
        self.viewer = acting_user(state.venue, user)

    def room(self) -> shapes.Room:
        edition, state = self.venue.edition, self.state
        seat = identity(self.viewer) if self.viewer else None
        return shapes.Room(state.room, edition.market, edition.name, moment(state.clock), *state.pace, seat)

    def contracts(self) -> list[shapes.Contract]:
        found = []
        for id, listing in enumerate(self.venue.listings.values(), 1):
            contract, base = listing.contract, listing.base_price
            lower, upper = (
                contract.decimal(one) if listing.limited else None for one in (listing.lower, listing.upper)
            )
            prices = (contract.decimal(base), contract.decimal(contract.ticks.at(base)), lower, upper)
            if not listing.expired:
                found.append(
                    shapes.Contract(
                        id, contract.code, listing.state.name, *prices, contract.size, contract.max_quantity
                    )
                )
        return found

    def listing(self, code: str) -> Listing:
        if code not in self.venue.listings:
            raise Problem(404, "unknown_contract", N_("No contract “{contract}” is listed."), contract=code[:60])
        return self.venue.listings[code]

    def book(self, code: str) -> shapes.Book:
        listing, edition = self.listing(code), self.venue.edition
        seen, decimal = visibility.book(self.venue, listing, exchange=self.viewer is None), listing.contract.decimal

        def levels(side: Side) -> list[shapes.Level] | None:
            shown = (
                shapes.Level(decimal(one.price), one.visible)
                for one in (seen.side(side) if seen else ())
                if one.visible
            )
            return list(islice(shown, edition.depth_levels)) if seen else None

        indication = None
        if now := visibility.indication(listing):
            surplus = now.surplus if edition.auctions.publishes_surplus else None
            indication = shapes.Indication(decimal(now.price), now.quantity, surplus, now.surplus_side)
        opening, last = (self._price(code, one) for one in (listing.today.opening_price, listing.session.last))
        where = (code, listing.state.name, listing.state.matching)
        return shapes.Book(*where, indication, levels("buy"), levels("sell"), opening, last, listing.session.volume)

    def tape(self, code: str) -> list[shapes.Trade]:
        return [self.trade(one) for one in self.state.blotter.tape.get(self.listing(code).contract.code, ())]

    def orders(self) -> list[shapes.Order]:
        return [self.order(*standing) for standing in self._folio().orders.values()]

    def own_order(self, id: int) -> shapes.Order:
        if id not in self._folio().orders:
            raise Problem(404, "unknown_order", N_("You have no such order, or it ended long ago."))
        return self.order(*self._folio().orders[id])

    def fills(self) -> list[shapes.Fill]:
        """Those that the viewer holds, and so not one that was given up."""
        return [self.fill(line) for line in self._sheet().lines.values() if self._holds(line.holder)]

    def corrections(self, event: ev.AnyEvent) -> Iterator[shapes.Fill]:
        """The viewer's fills that the event cancelled, priced or moved, as they now stand."""
        places = []
        if isinstance(event, ev.TradeCancelled | ev.TradePriced):
            places = [place_of(event.trade.number, side) for side in SIDES]
        elif isinstance(event, ev.TradeMoved):
            places = [place_of(event.trade, event.side)]
        return (self.fill(line) for place in places if (line := self._sheet().lines.get(place)))

    def positions(self) -> list[shapes.Holding]:
        found, venue = [], self.venue
        for account in collateral.depositories(venue, self.viewer):
            held = [
                (code, Decimal(one.long), Decimal(one.short))
                for code, one in venue.house().positions.held.get(account, {}).items()
            ]
            if "holdings" in venue.edition.traits:
                zero = Decimal(0)
                held = [
                    (one.security, max(one.shares, zero), max(-one.shares, zero))
                    for one in holdings.holdings(venue, account)
                ]
            found += [shapes.Holding(account.member, account.number, *one) for one in held]
        return found

    def changes(self, events: Iterable[ev.AnyEvent]) -> Iterator[shapes.Order | shapes.Fill]:
        """The changed orders and the fills in these events, as far as the viewer may see them."""
        for event in events:
            if isinstance(event, ev.OrderEvent) and self.sees(event.order):
                yield self.order(event.order, event.reason)
            elif isinstance(event, ev.Traded):
                for side, order in event.parties():
                    line = Line(event, side, ev.Holder.of(order), "unpriced" if event.origin == "vwap" else "booked")
                    yield from (self.fill(line), self.order(order, None)) if self.sees(order) else ()

    def sees(self, order: Order) -> bool:
        return visibility.sees_order(self.venue, self.viewer, order)

    def order(self, order: Order, reason: Reason | None) -> shapes.Order:
        terms = (order.id, order.number, order.contract, order.side, order.type, order.validity)
        cancelled = self.venue.house().trade_book.cancelled(order)
        standing = (self._price(order.contract, order.price), order.open, order.filled - cancelled, order.status)
        rule = reason.rule if reason else None
        mark = shapes.SelfMatch(**asdict(order.self_match)) if order.self_match else None
        category = self.venue.members.category(order) if "client_categories" in self.venue.edition.traits else None
        return shapes.Order(
            *terms, *standing, order.account, order.reference, rule, cancelled, category, order.afk, mark
        )

    def trade(self, trade: ev.Traded | ev.SpreadTraded) -> shapes.Trade:
        price = self.venue.listings[trade.contract].contract.decimal(trade.price)
        return shapes.Trade(getattr(trade, "number", None), moment(trade.at), trade.contract, price, trade.quantity)

    def fill(self, line: Line) -> shapes.Fill:
        held = self._holds(line.holder)
        return shapes.Fill(
            **asdict(self.trade(line.trade)),
            order=line.order.id,
            side=line.side,
            account=line.holder.account if held else line.order.account,
            cancelled=not line.stands,
            priced=line.is_priced,
            given_up=not held,
        )

    def _holds(self, holder: ev.Holder) -> bool:
        return reaches(rights_of(self.venue, self.viewer).see, self.viewer, holder.user, holder.member)

    def _sheet(self) -> Sheet:
        book, viewer = self.venue.house().trade_book, self.viewer
        if viewer is None:
            return book.sheet()
        return book.sheet(viewer.name, viewer.member if rights_of(self.venue, viewer).see == "member" else None)

    def _folio(self) -> Folio:
        blotter, viewer = self.state.blotter, self.viewer
        if viewer is None:
            return blotter.of_everyone
        return (
            blotter.of_member[viewer.member]
            if rights_of(self.venue, viewer).see == "member"
            else blotter.of_user[viewer.name]
        )

    def _price(self, code: str, units: int | None) -> Decimal | None:
        return None if units is None else self.venue.listings[code].contract.decimal(units)


def identity(user: cmd.User | Seat) -> shapes.Identity:
    return shapes.Identity(user.member, user.role, tuple(user.accounts))
