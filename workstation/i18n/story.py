"""A played scenario as plain text: what happened in order, with each auction's table."""

import json
from collections.abc import Iterator

from engine.market import events as ev
from engine.matching.auction import Working
from engine.reference.contracts import Contract
from engine.reference.times import clock_face
from engine.simulation.report import Mismatch, Playthrough
from workstation.i18n.auction import strides
from workstation.i18n.events import Narrator
from workstation.i18n.language import Language
from workstation.i18n.terms import scenario_title, term

_INDENT = " " * 10


def story(_: Language, played: Playthrough) -> Iterator[str]:
    """The bots' own orders, and their trades with each other, are left out."""
    venue = played.simulation.venue
    _ = _.of(venue.edition.market)
    narrator = Narrator(_, venue, played.name)
    named = set(played.simulation.refs.values())
    yield scenario_title(_, played.scenario)
    previous = None
    for entry in played.entries:
        for event in entry.events:
            if isinstance(event, ev.DayBegan):
                yield f"\n{_.date(event.day)}"
            elif isinstance(event, ev.Traded):
                if named & {event.buy.id, event.sell.id}:
                    yield f"{clock_face(event.at)}  {_trade(_, played, event)}"
            elif isinstance(event, ev.Listed) and entry is played.entries[0]:
                continue
            elif not isinstance(event, ev.OrderEvent) or event.order.id in named:
                message = narrator.message(event)
                if message is None or (isinstance(event, ev.StateChanged) and message == previous):
                    continue
                previous = message
                step = _("step {number}", number=entry.step + 1) if entry.step is not None else ""
                yield f"{clock_face(event.at)}  {message.text}" + (
                    f" ({step})" if isinstance(event, ev.Refused) else ""
                )
                if message.explanation:
                    yield _INDENT + message.explanation.why
                if isinstance(event, ev.AuctionHeld) and event.working.rows:
                    yield from _working(_, venue.listings[event.contract].contract, event.working)


def mismatch_text(_: Language, mismatch: Mismatch) -> str:
    expected, found = (json.dumps(v, ensure_ascii=False, default=str) for v in (mismatch.expected, mismatch.found))
    return _(
        "step {number} (index {index}): expected {key} to be {expected}, but found {found}",
        number=str(mismatch.step + 1),
        index=str(mismatch.step),
        key=mismatch.key,
        expected=expected,
        found=found,
    )


def _trade(_: Language, played: Playthrough, trade: ev.Traded) -> str:
    return _(
        "Trade: {buyer} buys {quantity} {contract} from {seller} at {price}.",
        buyer=played.name(trade.buy),
        seller=played.name(trade.sell),
        quantity=trade.quantity,
        contract=trade.contract,
        price=played.simulation.venue.listings[trade.contract].contract.decimal(trade.price),
    )


def _working(_: Language, contract: Contract, working: Working) -> Iterator[str]:
    table = [[_("Buy total"), _("Buy"), _("Price"), _("Sell"), _("Sell total"), _("Traded"), _("Remaining"), "", ""]]
    for row in working.rows:
        before, after = (row.buy_total, row.buys), (row.sells, row.sell_total, row.traded, row.surplus)
        side = term(_, "side", row.surplus_side) if row.surplus_side else ""
        mark = "<" if row == working.equilibrium else ""
        table.append([*map(_.number, before), _.price(contract, row.price), *map(_.number, after), side, mark])
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    yield ""
    for cells in table:
        yield (_INDENT + "  ".join(map(str.rjust, cells, widths))).rstrip()
    yield ""
    for n, stride in enumerate(strides(_, contract, working), 1):
        yield f"{_INDENT}{n}. {stride.title}. {stride.text}"
