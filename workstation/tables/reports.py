"""A day's reports as tables, each with its heading first. A viewer gets only what is theirs."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date, time
from decimal import Decimal
from typing import NamedTuple

from engine.market import visibility
from engine.market.commands import User
from engine.market.events import Holder
from engine.market.numbering import order_label, trade_label
from engine.market.post_trade import bulletin, equity_bulletin
from engine.market.post_trade.collateral import depositories
from engine.market.rights import reaches, rights_of
from engine.market.state import statements
from engine.market.state.trade_book import Line
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.contracts import Contract
from engine.reference.times import moment
from engine.simulation.archive import Archive
from engine.simulation.reading import RESERVED
from workstation.i18n.language import N_, Language
from workstation.i18n.terms import made_in, term
from workstation.tables.writing import Cell, csv_pieces

Rows = Iterator[list[Cell]]


class Reader(NamedTuple):
    """`viewer` is None for the exchange. `name` says what a user is called."""

    language: Language
    viewer: User | None = None
    name: Callable[[str], str] = lambda user: user.removeprefix(RESERVED)


class Report(NamedTuple):
    """One with `official` headings keeps the exchange's own layout as a CSV file."""

    title: str
    file: str
    rows: Callable[[Archive, Reader], Rows]
    official: Sequence[tuple[str, str]] = ()

    def file_name(self, archive: Archive) -> str:
        return self.file.format(day=archive.venue.day)

    def csv(self, archive: Archive, reader: Reader) -> Iterator[bytes]:
        rows = self.rows(archive, reader)
        return (
            iter([bulletin.as_csv(self.official, list(rows)[1:])])
            if self.official
            else csv_pieces(rows, reader.language)
        )


def _bulletin(archive: Archive, reader: Reader, *, evening: bool = False) -> Rows:
    yield [names[reader.language.code != "tr"].strip() for names in bulletin.COLUMNS]
    yield from map(list, bulletin.rows(archive.venue, evening=evening))


def _equity_bulletin(archive: Archive, reader: Reader) -> Rows:
    yield [" ".join(names[reader.language.code != "tr"].split()) for names in equity_bulletin.COLUMNS]
    yield from map(list, equity_bulletin.rows(archive.venue, sorted(archive.venue.listings)))


def _number(contract: Contract, label: str) -> str | int:
    return label if contract.security else int(label)


def _category_headings(venue: Venue) -> list[Cell]:
    return ["M/P/F", "AFK"] if "client_categories" in venue.edition.traits else []


def _category(venue: Venue, owner: Order | Holder, order: Order) -> list[Cell]:
    """A quote's code stands in its AFK field."""
    return [venue.members.category(owner), owner.afk or order.quote_code] if _category_headings(venue) else []


def _orders(archive: Archive, reader: Reader) -> Rows:
    _, venue = reader.language.of(archive.venue.edition.market), archive.venue
    yield [
        *(_("No."), _("Date"), _("Time"), _("Member"), _("User"), _("Account"), _("Contract"), _("Side"), _("Type")),
        *(_("Validity"), _("Price"), _("Remaining"), _("Traded"), _("Status"), _("Reference")),
        *_category_headings(venue),
    ]
    for order in archive.orders.values():
        if visibility.sees_order(venue, reader.viewer, order):
            contract, traded = venue.listings[order.contract].contract, archive.traded(order)
            status = (
                _("Trades cancelled") if order.status == "filled" and not traded else term(_, "status", order.status)
            )
            yield [
                *(
                    _number(contract, order_label(contract, order.number)),
                    moment(order.at).date(),
                    _time(order.at),
                    order.member.removeprefix(RESERVED),
                ),
                *(reader.name(order.user), order.account, order.contract, term(_, "side", order.side)),
                *(term(_, "type", order.type), term(_, "validity", order.validity)),
                None if order.price is None else contract.decimal(order.price),
                *(order.open, traded, status, order.reference),
                *_category(venue, order, order),
            ]


def _trades(archive: Archive, reader: Reader) -> Rows:
    """Each side is a row, with whoever holds it after any rectification or give-up."""
    _, venue = reader.language.of(archive.venue.edition.market), archive.venue
    yield [
        *(_("Trade"), _("Time"), _("Order"), _("Member"), _("User"), _("Account"), _("Contract"), _("Side")),
        *(_("Quantity"), _("Price"), _("Value, TRY"), _("Made in"), _("Status")),
        *_category_headings(venue),
    ]
    reach, fills = rights_of(venue, reader.viewer).see, venue.house().fills.all()
    cancelled = {fill.line.place: fill for fill in venue.house().cancelled}
    for line, later in archive.lines():
        trade, holder = line.trade, line.holder
        if reaches(reach, reader.viewer, holder.user, holder.member):
            contract = venue.listings[trade.contract].contract
            number, order = trade_label(contract, trade), order_label(contract, line.order.number)
            fill = fills.get((trade.number, line.side)) or cancelled.get(line.place)
            yield [
                *(_number(contract, number), _time(trade.at), _number(contract, order)),
                *(holder.member.removeprefix(RESERVED), reader.name(holder.user), holder.account),
                *(trade.contract, term(_, "side", line.side), trade.quantity),
                *((contract.decimal(trade.price), _exact(fill.value)) if fill else (None, None)),
                *(made_in(_, trade), _fate(_, line, later)),
                *_category(venue, holder, line.order),
            ]


def _fate(_: Language, line: Line, later: date | None) -> str:
    if later:
        return _("Moved on {date}", date=later) if line.stands else _("Cancelled on {date}", date=later)
    return {"cancelled": _("Cancelled"), "unpriced": _("Not priced: it waits for the VWAP")}.get(line.fate, "")


def _time(at: int) -> time:
    return moment(at).time().replace(microsecond=0)


def _statements(archive: Archive, reader: Reader) -> Rows:
    """A row for each contract, and then the account's own."""
    _, venue = reader.language.of(archive.venue.edition.market), archive.venue
    yield [
        *(_("Member"), _("Account"), _("Contract"), _("Carried in"), _("Bought"), _("Sold"), _("Net position")),
        *(_("Marked at"), _("Profit"), _("Cash"), _("Fees"), _("Opening collateral"), _("Paid in or out")),
        *(_("Closing collateral"), _("Margin"), _("Margin call")),
    ]
    for account in depositories(venue, reader.viewer):
        if account not in venue.house().books:
            continue
        whole, whose = statements.statement_of(venue, account), (account.member.removeprefix(RESERVED), account.number)
        for line in whole.lines:
            counts = (line.carried, line.tally.bought, line.tally.sold, line.net, line.contract.decimal(line.price))
            yield [*whose, line.contract.code, *counts, *map(_exact, (line.profit, line.cash, line.fee)), *[None] * 5]
        margin = statements.required(statements.risks(venue, account, evening=False))
        amounts = (whole.profit, whole.cash, whole.fees, whole.opening, whole.deposited, whole.closing, margin)
        yield [*whose, _("Total"), *[None] * 5, *map(_exact, amounts), venue.risk.calls.get(account)]


def _exact(amount: Decimal) -> Decimal:
    return round(amount, 2) + 0 if amount == round(amount, 2) else amount.normalize()


REPORTS = {
    "bulletin": Report(N_("Daily bulletin"), "viop_{day:%Y%m%d}", _bulletin, bulletin.COLUMNS),
    "evening": Report(
        N_("Evening bulletin"), "evening_{day:%Y%m%d}", lambda *of: _bulletin(*of, evening=True), bulletin.COLUMNS
    ),
    "orders": Report(N_("All orders"), "orders_{day:%Y%m%d}", _orders),
    "trades": Report(N_("Trade book"), "trades_{day:%Y%m%d}", _trades),
    "statements": Report(N_("Account statements"), "statements_{day:%Y%m%d}", _statements),
}


_EQUITY_BULLETIN = Report(N_("Daily bulletin"), "thb{day:%Y%m%d}1", _equity_bulletin, equity_bulletin.COLUMNS)


def reports_of(archive: Archive) -> dict[str, Report]:
    evening = any(listing.evening for listing in archive.venue.listings.values())
    found = {name: report for name, report in REPORTS.items() if name != "evening" or evening}
    return found | {"bulletin": _EQUITY_BULLETIN} if archive.venue.edition.market == "equity" else found
