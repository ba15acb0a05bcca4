"""An order and an instrument in FIX's tags."""

from typing import Literal

from engine.market import events as ev
from engine.matching.order import Order
from engine.reference.terms import Category, OrderType, Side, Validity
from workstation.gateways.conventions import Books
from workstation.gateways.fix.codec import Fields, Message, timestamp

TYPES: dict[str, OrderType] = {"1": "market", "2": "limit", "K": "market_to_limit"}
VALIDITIES: dict[str, Validity] = {"0": "day", "1": "gtc", "3": "fak", "4": "fok", "6": "gtd"}
TRIGGERS: dict[str, Literal["last", "bid", "ask"]] = {"1": "ask", "2": "last", "3": "bid"}
DIRECTIONS: dict[str, Literal[">=", "<="]] = {"U": ">=", "D": "<="}
CATEGORIES: dict[str, Category] = {"A": "M", "P": "P", "F": "F"}
_CODES: dict[str, str] = {
    term: code for table in (TYPES, VALIDITIES, TRIGGERS, DIRECTIONS) for code, term in table.items()
}
_STATUSES = {"filled": "2", "cancelled": "4", "expired": "4", "paused": "9", "inactive": "9"}
_BROKER, _EXCHANGE = 4, 8
OVERNIGHT = 1


def instrument(books: Books, code: str) -> Fields:
    return {55: code, 48: books.ids[code], 22: "M"}


def long_id(number: int) -> str:
    """An order's or a match's number, as FIX writes it."""
    return f"{number:016X}"


def side_of(order: Order) -> str:
    return "1" if order.side == "buy" else "5" if order.short else "2"


def status_of(order: Order) -> str:
    return _STATUSES.get(order.status, "1" if order.filled else "0")


def report(books: Books, at: int, order: Order, total: int, more: Fields) -> Message:
    """An ExecutionReport. `total` is the order's quantity with what has traded, which an ended order has forgotten."""
    contract, trigger = books.by_code[order.contract], order.trigger
    fields: Fields = {37: long_id(order.id), 39: status_of(order), 1: order.account, 70: order.reference[:15]}
    fields |= instrument(books, order.contract) | {54: side_of(order), 38: total, 151: order.open, 14: order.filled}
    fields |= {40: _CODES.get(order.type, "1" if order.price is None else "2"), 432: order.until, 6: "0.0"}
    fields |= {59: "9" if order.type == "imbalance" else _CODES.get(order.validity, "S"), 60: timestamp(at)}
    fields |= {18: "G" * order.all_or_none, 111: order.peak or None, 1094: 2 if order.type == "midpoint" else None}
    if order.price is not None:
        fields |= {44: contract.decimal(order.price), 119: contract.value(order.price, total)}
    if not contract.security:
        fields[20199] = 1 if order.position == "open" else 2
    if mark := order.self_match:
        fields |= {21114: mark.level, 21115: mark.method, 21116: mark.id}
    if trigger and order.status == "untriggered":
        price = books.by_code[trigger.contract].decimal(trigger.price)
        fields |= {1100: "4", 1101: "1", 1102: price, 1103: trigger.contract}
        fields |= {1107: _CODES[trigger.on], 1109: _CODES[trigger.when]}
    return Message("8", fields | more)


def fill(books: Books, trade: ev.Traded, side: Side, order: Order) -> Fields:
    """A spread order's fill is reported in each leg."""
    leg = {} if order.contract == trade.contract else instrument(books, trade.contract) | {54: "12"[side == "sell"]}
    price = books.by_code[trade.contract].decimal(trade.price)
    return {150: "F", 880: long_id(trade.number), 32: trade.quantity, 31: price} | leg


def unasked(event: ev.OrderEvent) -> Fields:
    """Why an order is reported when its session did not ask for the change."""
    rule, cause = event.reason.rule if event.reason else "", _BROKER if event.by else _EXCHANGE
    match event:
        case ev.Entered():
            return {150: "0"}
        case ev.Cancelled() | ev.Expired() if rule in ("contract_reached_expiry", "cancelled_for_adjustment"):
            return {150: "C", 39: "C"}
        case ev.Cancelled() if rule == "self_match_prevented":
            return {150: "4", 378: cause, 58: "46 Self-match prevention"}
        case ev.Cancelled() | ev.Expired():
            return {150: "4", 378: None if rule in ("fill_and_kill", "fill_or_kill", "no_opposite_order") else cause}
        case ev.Paused():
            return {150: "9", 58: "Paused"}
        case ev.Inactivated():
            return {150: "9"}
    return {150: "D", 378: cause}
