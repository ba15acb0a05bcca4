"""A seat's private tables. Only the rows that have changed are drawn and sent."""

from collections.abc import Callable, Collection, Iterable
from copy import copy
from datetime import date
from functools import partial
from heapq import merge
from itertools import islice
from typing import Any

from engine.market import events as ev
from engine.market import rights, visibility
from engine.market.commands import User
from engine.market.post_trade.collateral import depositories
from engine.market.state.trade_book import Line, Sheet
from engine.matching.order import Order
from engine.reference.terms import ENDED
from engine.reference.times import moment
from workstation.i18n.events import Narrator
from workstation.i18n.language import Language
from workstation.i18n.reasons import explain
from workstation.rooms.blotter import NOTICES_KEPT, Folio, Notice, Standing
from workstation.rooms.state import RoomState
from workstation.tables.typed import write_price
from workstation.trading.standing import average
from workstation.web.templates import macro

MOST_FOR_THE_DESK = 200
ROWS_A_FRAME = 500  # a longer table arrives over several frames, so that no one screen holds up the room

Changes = dict[str, object]


class Table:
    """What one screen has been sent of one table. The page sorts rows by key, the highest first."""

    def __init__(self) -> None:
        self._stamp: object = None
        self.rows: dict[int, Any] = {}
        self.is_whole = True

    def changes(self, stamp: object, rows: Callable[[], dict[int, Any]], draw: Callable[[Any], str]) -> Changes | None:
        if stamp == self._stamp:
            return None
        before, self.rows, self._stamp = self.rows, rows(), stamp
        changed = [key for key, row in self.rows.items() if before.get(key) is not row]
        self.is_whole = len(changed) <= ROWS_A_FRAME
        for key in changed[:-ROWS_A_FRAME]:
            self._stamp = None
            if key in before:
                self.rows[key] = before[key]
            else:
                del self.rows[key]
        put = [(key, str(draw(self.rows[key]))) for key in changed[-ROWS_A_FRAME:]]
        drop = [key for key in before if key not in self.rows]
        return {"put": put, "drop": drop} if put or drop else None

    def outdate(self) -> None:
        """Have every row drawn again."""
        self._stamp, self.is_whole = None, False
        self.rows = {key: copy(row) for key, row in self.rows.items()}


class Tables:
    """The private tables of one viewer in one run. A change of role or member firm starts a new set."""

    def __init__(self, _: Language, state: RoomState, viewer: User | None) -> None:
        self._ = _
        self.state = state
        self.viewer = viewer
        self.name = viewer.name if viewer else None
        self._tables = {name: Table() for name in ("orders", "inactive", "member", "trades", "messages")}
        self._stamp: object = None
        self._sees_member = viewer is not None and rights.rights_of(state.venue, viewer).see == "member"
        self._day = state.venue.day
        self._whose = self.name

    def changes(self, chosen_seat: str) -> dict[str, Changes]:
        """The trainer's tables hold everyone's orders, or with `chosen_seat` one seat's."""
        blotter, tables = self.state.blotter, self._tables
        user, own, wide, sheet = self._sources(chosen_seat)
        if self._day != self.state.venue.day:  # yesterday's rows now need their date
            self._day = self.state.venue.day
            for name in ("orders", "inactive", "member", "trades"):
                tables[name].outdate()
        notices = blotter.activity[user].notices
        to_firm = blotter.to_firm.get(self.viewer.member, ()) if self.viewer else ()
        latest = (user, *(each and each[-1].serial for each in (notices, to_firm, blotter.public)))
        if (stamp := (latest, own.version, wide.version, sheet.version)) == self._stamp and all(
            table.is_whole for table in tables.values()
        ):
            return {}
        self._stamp = stamp
        found = {
            "orders": tables["orders"].changes(
                (user, own.version), lambda: self._orders(own), partial(self._order, own)
            ),
            "inactive": tables["inactive"].changes(
                (user, own.version), lambda: self._inactive(own), partial(self._order, own)
            ),
            "trades": tables["trades"].changes(
                (user, sheet.version), lambda: self._lines(sheet, user), lambda line: self._line(line, user)
            ),
            "messages": tables["messages"].changes(
                latest,
                lambda: _latest(notices, filter(self._is_told, to_firm), _without_echoes(blotter.public)),
                self._message,
            ),
            "member": self._sees_member
            and tables["member"].changes(wide.version, lambda: self._visible(wide), partial(self._order, wide)),
        }
        return {name: changes for name, changes in found.items() if changes}

    def cut(self, chosen_seat: str) -> dict[str, bool]:
        """For each bounded table, whether it leaves older rows out."""
        user, own, wide, sheet = self._sources(chosen_seat)
        too_many = user is None and len(own.orders) > MOST_FOR_THE_DESK
        return {"orders": own.cut or too_many, "member": wide.cut, "trades": sheet.cut}

    def _sources(self, chosen_seat: str) -> tuple[str | None, Folio, Folio, Sheet]:
        """The user whose tables these are, their own orders, all the orders that they see, and their trades."""
        blotter, book = self.state.blotter, self.state.venue.house().trade_book
        user = self.name or (chosen_seat if chosen_seat in self.state.roster else None)
        own = blotter.of_user[user] if user else blotter.of_everyone
        if self.viewer and self._sees_member:
            return user, own, blotter.of_member[self.viewer.member], book.sheet(member=self.viewer.member)
        return user, own, own, book.sheet(user)

    def open_orders(self) -> Iterable[Standing]:
        """The listed orders that have a place in a queue."""
        listed = self._tables["member" if self._sees_member else "orders"].rows
        return (standing for standing in listed.values() if standing.order.status == "open")

    def _is_told(self, notice: Notice) -> bool:
        event, venue = notice.event, self.state.venue
        if isinstance(event, ev.MarginCalled | ev.MaintenanceBreached):
            return (event.member, event.account) in depositories(venue, self.viewer)
        return True

    def _visible(self, folio: Folio) -> dict[int, Standing]:
        venue, viewer = self.state.venue, self.viewer
        if folio is self.state.blotter.of_everyone:
            return dict([*islice(reversed(folio.orders.items()), MOST_FOR_THE_DESK)][::-1])
        return {id: row for id, row in folio.orders.items() if visibility.sees_order(venue, viewer, row.order)}

    def _orders(self, folio: Folio) -> dict[int, Standing]:
        return {
            id: row for id, row in self._visible(folio).items() if row.order.status != "inactive" or not self.viewer
        }

    def _inactive(self, folio: Folio) -> dict[int, Standing]:
        return {id: row for id, row in folio.orders.items() if row.order.status == "inactive"} if self.viewer else {}

    def _lines(self, sheet: Sheet, user: str | None) -> dict[int, Line]:
        """A line reads differently on its giver's sheet and its taker's, so choosing another seat draws it again."""
        if user != self._whose:
            self._whose = user
            return {place: copy(line) for place, line in sheet.lines.items()}
        return dict(sheet.lines)

    def _earlier_day(self, at: int) -> date | None:
        day = moment(at).date()
        return day if day < self.state.venue.day else None

    def _order(self, folio: Folio, standing: Standing) -> str:
        _, venue, (order, reason) = self._, self.state.venue, standing
        listing, traded = venue.listings[order.contract], venue.house().trade_book.traded(order)
        return macro(_, "trading/rows.html", "order")(
            order,
            listing.contract,
            self.state.name_of(order.user),
            rights.offered(venue, self.viewer, order),
            reason and explain(_, reason),
            None if order.status in ENDED else self._fields(order),
            ", ".join(Narrator(_, venue).conditions(order)),
            venue.house().trade_book.cancelled(order),
            self._earlier_day(order.at),
            average(listing.contract, folio.paid[order.id], traded) if traded and order.id in folio.paid else None,
        )

    def _fields(self, order: Order) -> dict[str, str]:
        """What the amend form begins with."""
        listings = self.state.venue.listings
        fields = {
            "quantity": str(order.open),
            "price": "" if order.price is None else write_price(self._, listings[order.contract], order.price),
            "validity": order.validity,
            "until": str(order.until or ""),
            "reference": order.reference,
        }
        if "position_flag" in self.state.venue.edition.traits:
            fields["position"] = order.position
        if rights.may_change_account(self.state.venue, order):
            fields["account"] = order.account
        if trigger := order.trigger:
            price = write_price(self._, listings[trigger.contract], trigger.price)
            fields |= {"trigger": f"{trigger.on} {trigger.when}", "trigger_price": price, "watched": trigger.contract}
        return fields

    def _line(self, line: Line, user: str | None) -> str:
        venue, holder = self.state.venue, line.holder
        if self.viewer and self._sees_member:
            gone = holder.member != self.viewer.member
        else:
            gone = user not in (None, holder.user)
        shown = ev.Holder.of(line.order) if gone else holder  # the taker's name and account are its own affair
        return macro(self._, "trading/rows.html", "fill")(
            line,
            venue.listings[line.trade.contract].contract,
            self.state.name_of(shown.user),
            shown.account,
            gone,
            self._earlier_day(line.trade.at),
        )

    def _message(self, notice: Notice) -> str:
        event = notice.event
        message = Narrator(self._, self.state.venue).message(event, notice.side)
        if message and notice.step:
            text = self._("Step {number} of the scenario. {refusal}", number=str(notice.step), refusal=message.text)
            message = message._replace(text=text)
        actor = event.by if isinstance(event, ev.OrderEvent) and event.by != self.name else None
        by = actor and self.state.name_of(actor)
        held = event.contract if isinstance(event, ev.AuctionHeld) else None
        return macro(self._, "trading/rows.html", "message")(event.at, message, by, held)


def _without_echoes(notices: Collection[Notice]) -> Iterable[Notice]:
    """When the main board changes state, the boards that change with it go unsaid. The ribbon shows each one's."""
    changes = [(notice.serial, notice.event) for notice in notices if isinstance(notice.event, ev.StateChanged)]
    main = {event.at for _, event in changes if event.timetable == "standard"}
    echoes = {serial for serial, event in changes if event.timetable != "standard" and event.at in main}
    return (notice for notice in notices if notice.serial not in echoes)


def _latest(*lists: Iterable[Notice]) -> dict[int, Notice]:
    notices = list(merge(*lists, key=lambda notice: notice.serial))
    return {notice.serial: notice for notice in notices[-NOTICES_KEPT:]}
