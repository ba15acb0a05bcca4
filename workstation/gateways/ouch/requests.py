"""From OUCH's requests to the engine's commands."""

from collections.abc import Mapping

from engine.market import commands as cmd
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.contracts import Contract
from engine.reference.terms import Category, Position, Side
from workstation.gateways import orders
from workstation.gateways.catalogue import Code, Rejection
from workstation.gateways.conventions import Books, read_price
from workstation.gateways.layout import Values
from workstation.gateways.ouch.messages import VALIDITIES

_SIDES: dict[str, Side] = {"B": "buy", "S": "sell", "T": "sell"}
_POSITIONS: dict[int, Position | None] = {0: None, 1: "open", 2: "close"}
_CATEGORIES: dict[int, Category] = {1: "M", 2: "P", 7: "F"}


class Translator:
    """Each method takes a message's values, the venue and the time, and may raise a `Rejection`."""

    def __init__(self, user: str, books: Books, tokens: Mapping[str, int | None]) -> None:
        self._user, self._books, self._tokens = user, books, tokens

    def enter(self, new: Values, venue: Venue, at: int) -> cmd.Command:
        self.require_fresh(new["token"])
        contract = self._contract(new["book"])
        for field, known, code in (
            ("side", _SIDES, Code.DE_INVALID_SIDE),
            ("time_in_force", VALIDITIES, Code.DE_INVALID_TIF),
            ("open_close", _POSITIONS, Code.DE_INVALID_OPEN_CLOSE),
            ("off_hours", (0, 1), Code.DE_INVALID_OFF_HOURS),
        ):
            if new[field] not in known:
                raise Rejection(code)
        return cmd.Enter(
            *(at, self._user, contract.code, _SIDES[new["side"]], new["quantity"], read_price(contract, new["price"])),
            validity=VALIDITIES[new["time_in_force"]],
            account=_account(contract, new),
            position=_POSITIONS[new["open_close"]],
            reference=_text(new["customer_info"]),
            peak=new["display"] or None,
            evening=bool(new["off_hours"]),
            short=new["side"] == "T",
            self_match=orders.self_match(venue, new["smp_level"], new["smp_method"], _text(new["smp_id"])),
            **orders.client_fields(contract, _CATEGORIES.get(new["category"]), _text(new["client"])),
        )

    def replace(self, new: Values, venue: Venue, at: int) -> cmd.Command:
        self.require_fresh(new["token"])
        order, positions = self._named(venue, new["previous_token"]), _POSITIONS | {4: "open"}
        contract = self._books.by_code[order.contract]
        if new["open_close"] not in positions:
            raise Rejection(Code.DE_INVALID_OPEN_CLOSE)
        return orders.replacement(
            *(at, self._user, order, new["quantity"] or None, new["display"] or None),
            price=read_price(contract, new["price"]) if new["price"] else None,
            position=positions[new["open_close"]],
            reference=None if new["customer_info"].startswith("\0") else _text(new["customer_info"]),
            account=_account(contract, new),
        )

    def cancel(self, new: Values, venue: Venue, at: int) -> cmd.Command:
        return cmd.Cancel(at, self._user, self._named(venue, new["token"]).id)

    def cancel_by_id(self, new: Values, venue: Venue, at: int) -> cmd.Command:
        """Another firm's order is rejected as unknown, or the answer would reveal a hidden book."""
        contract, order = self._contract(new["book"]), venue.orders.get(new["order"])
        if new["side"] not in _SIDES:
            raise Rejection(Code.DE_INVALID_SIDE)
        meant = (venue.members.users[self._user].member, contract.code, _SIDES[new["side"]])
        if order is None or (order.member, order.contract, order.side) != meant:
            raise Rejection(Code.DE_INVALID_ORDER_NUMBER)
        return cmd.Cancel(at, self._user, order.id, by_id=True)

    def quote(self, new: Values, entry: Values, venue: Venue, at: int) -> cmd.Command:
        contract = self._contract(entry["book"])
        account = _text(new["exchange_info"]) or (None if new["client"] in ("PYM", "PYP") else _account(contract, new))
        sides = ((read_price(contract, entry[side]), entry[f"{side}_size"]) for side in ("bid", "offer"))
        return orders.quote(venue, at, self._user, contract, account, *sides)

    def require_fresh(self, token: str) -> None:
        if token in self._tokens:
            raise Rejection(Code.DE_DUPLICATE_TOKEN)

    def _contract(self, book: int) -> Contract:
        if (contract := self._books.find(book)) is None:
            raise Rejection(Code.DE_INVALID_ORDERBOOK)
        return contract

    def _named(self, venue: Venue, token: str) -> Order:
        if self._tokens.get(token) is None:
            raise Rejection(Code.DE_UNKNOWN_TOKEN)
        return orders.live_order(venue, self._tokens[token])


def _account(contract: Contract, new: Values) -> str | None:
    return _text(new["exchange_info"][:16] if contract.security else new["client"]) or None


def _text(field: str) -> str:
    return "".join(filter(str.isprintable, field.partition("\0")[0])).strip()
