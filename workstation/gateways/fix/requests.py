"""From FIX's business messages to the engine's commands."""

import re
from collections.abc import Mapping

from engine.market import commands as cmd
from engine.market.state.venue import Venue
from engine.matching.order import Order
from engine.reference.contracts import Contract
from engine.reference.terms import AUCTION_OF, Position, Side, Validity
from workstation.gateways import orders
from workstation.gateways.catalogue import Code, Rejection
from workstation.gateways.conventions import Books
from workstation.gateways.fix.codec import Fields
from workstation.gateways.fix.terms import CATEGORIES, DIRECTIONS, TRIGGERS, TYPES, VALIDITIES

_POSITIONS: dict[int, Position] = {1: "open", 2: "close", 4: "open"}
_WHOLESALE = (501, 515)
_EXECUTING_FIRM, _GIVE_UP_FIRM, _CONTRA_FIRM, _CUSTODIAN = 1, 14, 17, 28


class Translator:
    """Each method takes a message's fields, the venue and the time, and may raise a `Rejection`."""

    def __init__(self, user: str, books: Books, names: Mapping[str, int | None]) -> None:
        self._user, self._books, self._names = user, books, names

    def enter(self, new: Fields, venue: Venue, at: int) -> cmd.Command:
        contract, sessions = self.contract(new), [one[336] for one in new.get(386, ())]
        type, validity = TYPES[new[40]], VALIDITIES.get(new[59])
        if 1094 in new:
            type = "midpoint"
        if new[59] == "9":
            type, validity = "imbalance" if type == "market" else type, "fak"
        if new.get(1100) == "2":
            validity = _of_auction(venue, new.get(1113, ""))
        elif validity is None:
            validity = _of_auction(venue, next(iter(sessions), ""))
        return cmd.Enter(
            *(at, self._user, contract.code, _side(new), new[38]),
            price=new.get(44) if type == "limit" else new.get(44) or None,
            type=type,
            validity=validity,
            until=new.get(432),
            account=new[1],
            position=_POSITIONS.get(new.get(20199, 0)),
            reference=new.get(70, ""),
            stop=self._stop(new) if new.get(1100) == "4" else None,
            all_or_none=18 in new,
            peak=new.get(111) or None,
            evening="A" in sessions,
            short=new[54] == "5",
            give_up=_party(new, _GIVE_UP_FIRM),
            self_match=orders.self_match(venue, new.get(21114, 0), new.get(21115, 0), new.get(21116, "")),
            **orders.client_fields(contract, CATEGORIES.get(new.get(528, "")), _party(new, _CUSTODIAN) or ""),
        )

    def cancel(self, new: Fields, venue: Venue, at: int) -> cmd.Command:
        return cmd.Cancel(at, self._user, self._named_order(new, venue).id)

    def replace(self, new: Fields, venue: Venue, at: int) -> cmd.Command:
        order, validity = self._named_order(new, venue), VALIDITIES.get(new.get(59, ""))
        if 59 in new and validity != order.validity and validity not in ("day", "gtc", "gtd"):
            raise Rejection(Code.ME_MATCH_VALIDITY, "An order cannot be changed to that TimeInForce")
        return orders.replacement(
            *(at, self._user, order, new[38], new.get(111)),
            price=new.get(44) if order.price is not None else new.get(44) or None,
            validity=validity,
            until=new.get(432),
            position=_POSITIONS.get(new.get(20199, 0)),
            reference=new.get(70),
            account=new.get(1),
        )

    def quote(self, new: Fields, entry: Fields, venue: Venue, at: int) -> cmd.Command:
        sides = (entry[132], entry[134]), (entry[133], entry[135])
        return orders.quote(venue, at, self._user, self.contract(entry), new[1], *sides)

    def request_quote(self, new: Fields, venue: Venue, at: int) -> cmd.Command:
        return cmd.RequestQuote(at, self._user, self.contract(new[146][0]).code)

    def report(self, new: Fields, venue: Venue, at: int) -> cmd.Command:
        """A trade report. If it has two sides, both are the member's own."""
        own, *others = new[552]
        if len(others) > 1 or new[487] or any(_side(other) == _side(own) for other in others):
            raise Rejection(Code.DE_ILLEGAL_TRANSACTION, "A report is new, and has one side or two opposite ones")
        other = others[0] if others else {}
        root = next((one[1117] for one in new.get(1116, ()) if one.get(1119) == _CONTRA_FIRM), None)
        if _party(own, _EXECUTING_FIRM) not in (None, venue.members.users[self._user].member):
            raise Rejection(Code.DE_ILLEGAL_TRANSACTION, "The first side must be the sender's own firm")
        return cmd.ReportTrade(
            *(at, self._user, self.contract(new).code, _side(own), new[32], new[31]),
            counterparty=_party(other, _EXECUTING_FIRM) if other else _party(own, _CONTRA_FIRM) or root,
            account=own.get(1),
            position=_POSITIONS.get(own.get(20199, 0)),
            other_account=other.get(1),
            other_position=_POSITIONS.get(other.get(20199, 0)),
            reference=own.get(70, ""),
            wholesale=new.get(828) in _WHOLESALE,
        )

    def contract(self, fields: Fields, symbol: int = 55, id: int = 48) -> Contract:
        return find_contract(self._books, fields, symbol, id)

    def order_named(self, new: Fields) -> int | None:
        """The order that a request names, by its OrderID or else by its OrigClOrdID."""
        return int(new[37], 16) if re.fullmatch("[0-9A-Fa-f]{1,16}", new.get(37, "")) else self._names.get(new[41])

    def _named_order(self, new: Fields, venue: Venue) -> Order:
        """The named order. Another firm's is rejected as unknown, or the answer would reveal a hidden book."""
        order, code = orders.live_order(venue, self.order_named(new)), self.contract(new).code
        if (order.member, order.contract, order.side) != (venue.members.users[self._user].member, code, _side(new)):
            return orders.live_order(venue, None)
        return order

    def _stop(self, new: Fields) -> cmd.Stop:
        if not new.keys() >= {1102, 1107, 1109}:
            raise Rejection(Code.ME_MATCH_PREMIUM_REQ, "A price trigger needs the tags 1102, 1107 and 1109")
        watched = self.contract(new, 1103, 1104).code if new.keys() & {1103, 1104} else None
        return cmd.Stop(TRIGGERS[new[1107]], DIRECTIONS[new[1109]], new[1102], watched)


def find_contract(books: Books, fields: Fields, symbol: int = 55, id: int = 48) -> Contract:
    """The contract, found by its order book id, or else by its symbol."""
    by_id = books.find(int(fields[id])) if re.fullmatch("[0-9]{1,10}", fields.get(id, "")) else None
    by_symbol = books.by_code.get(fields.get(symbol, ""))
    contract = by_id if id in fields else by_symbol
    if contract is None or by_symbol not in (None, contract):
        raise Rejection(Code.DE_INVALID_ORDERBOOK, "Unknown instrument")
    return contract


def _side(fields: Fields) -> Side:
    return "buy" if fields[54] == "1" else "sell"


def _party(fields: Fields, role: int) -> str | None:
    return next((one[448] for one in fields.get(453, ()) if one.get(452) == role), None)


def _of_auction(venue: Venue, name: str) -> Validity:
    """A session type is the name of a state that collects orders for the opening or the close."""
    state = venue.edition.state_named.get(name)
    for validity, auction in AUCTION_OF.items():
        if state and (state.matching, state.auction) == ("collect", auction):
            return validity
    raise Rejection(Code.ME_MATCH_VALIDITY, "The session must be the opening's or the closing's collection")
