"""Appointing a market maker, and giving a series its table of obligations."""

from decimal import Decimal

from engine.market import checks
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.reasons import Refusal
from engine.market.recording import emit
from engine.market.state.venue import Venue
from engine.reference.making import Obligation
from engine.reference.prices import to_units


def appoint(venue: Venue, at: int, command: cmd.SetMaker) -> None:
    _known_series(venue, command.series)
    if command.appointed == ((command.member, command.series) in venue.makers.appointed):
        return
    checks.known_member(venue, command.member)
    emit(venue, ev.MakerSet(at, command.member, command.series, command.appointed))


def set_obligation(venue: Venue, at: int, command: cmd.SetObligation) -> None:
    _known_series(venue, command.series)
    tables, spread, quantity = venue.edition.making.tables, command.spread, command.quantity
    if command.table in tables and spread is None and quantity is None:
        obligation = tables[command.table]
    elif command.table is None and spread and quantity and min(to_units(spread) or 0, quantity) > 0:
        obligation = Obligation((0,), ((Decimal(0), (spread,), quantity),))
    else:
        raise Refusal("value_out_of_range", "obligation_unclear")
    emit(venue, ev.ObligationSet(at, command.series, obligation))


def _known_series(venue: Venue, series: str) -> None:
    if series not in venue.listings.series:
        raise Refusal("unknown_contract", "unknown_series", name=series[:60])
