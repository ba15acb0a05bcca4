"""The desk changes a seat's firm or role, or removes it."""

from engine.clearing.books import Book
from engine.market.reasons import Refusal
from workstation.i18n.language import Language
from workstation.rooms.access import Operator
from workstation.rooms.models import MAKER_ACCOUNT, Seat
from workstation.rooms.state import RoomState
from workstation.trading import requests as rq

MOST_NAMED = 5  # positions


def assign(who: Operator, request: rq.Assign) -> None:
    changes: dict[str, object] = {"member": request.member, "role": request.role, "removed": request.removed}
    seat = Seat.objects.filter(room=who.room, user=request.user).first()
    if seat is None:
        raise Refusal("not_authorised", "unknown_seat")
    if request.role and "market_maker" in (request.role, seat.role):  # the firm's maker account goes with the role
        own = [number for number in seat.accounts if number != MAKER_ACCOUNT]
        changes["accounts"] = [MAKER_ACCOUNT, *own] if request.role == "market_maker" else own or None
    Seat.objects.filter(pk=seat.pk).update(**{field: value for field, value in changes.items() if value is not None})


def question(_: Language, state: RoomState, request: rq.Assign) -> str | None:
    """What a change of firm would cost the seat, if anything. Orders and positions belong to the firm."""
    venue, user = state.venue, state.venue.members.users.get(request.user)
    if user is None or request.member in (None, user.member):
        return None
    costs = []
    if count := len(venue.orders.of_user.get(user.name, ())):
        costs.append(_.ngettext("{count} order will be cancelled.", "{count} orders will be cancelled.", count))
    book = venue.house().books_of_users.get(user.name) or Book()
    held = [(code, net) for code in {**book.carried, **book.today, **book.evening} if (net := book.net(code))]
    if held:
        named = [
            _("{contract} long {count}", contract=code, count=net)
            if net > 0
            else _("{contract} short {count}", contract=code, count=-net)
            for code, net in held[:MOST_NAMED]
        ]
        positions = "; ".join([*named, "…"] if held[MOST_NAMED:] else named)
        costs.append(
            _(
                "These positions stay with {member}, out of the seat's reach: {positions}.",
                member=user.member,
                positions=positions,
            )
        )
    asked = _("Move {name} to {member}?", name=state.name_of(user.name), member=request.member)
    return "\n".join([asked, *costs]) if costs else None
