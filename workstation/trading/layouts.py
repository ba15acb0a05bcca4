"""The ready layouts. A slot names a tool, or one of the `FIXED` panels, of which a page has one each."""

from typing import NamedTuple

from engine.reference.editions import Market
from workstation.i18n.language import N_
from workstation.trading.requests import Slot

FIXED = {
    "watch": N_("Market watch"),
    "guide": N_("What is happening"),
    "market": N_("The chosen contract"),
    "side": N_("Order"),
    "blotter": N_("Orders and trades"),
    "messages": N_("Messages"),
}


class Layout(NamedTuple):
    title: str
    slots: Slot


def _across(size: int, *parts: Slot) -> Slot:
    return Slot(size=size, across=True, parts=parts)


def _down(size: int, *parts: Slot) -> Slot:
    return Slot(size=size, parts=parts)


def _trading(title: str, *upper: Slot) -> Layout:
    """The ticket and the orders keep their places from one layout to the next."""
    lower = _across(26, Slot("blotter", 77), Slot("messages", 23))
    return Layout(title, _down(1, _across(74, *upper, Slot("side", 22)), lower))


LEARN = _trading(N_("Learn"), _down(34, Slot("watch", 0), Slot("guide")), Slot("market", 44))

_CLASS = Layout(
    N_("Class"),
    _across(
        1,
        Slot("blotter", 49),
        _down(
            51,
            _across(66, Slot("market", 60), Slot("side", 40)),
            _across(34, Slot("watch", 60), Slot("messages", 40)),
        ),
    ),
)


def ready(market: Market, *, desk: bool) -> dict[str, Layout]:
    """By name. The first is the one that a newcomer gets."""
    held = "holdings" if market == "equity" else "positions"
    books = [_across(1, *(Slot("depth", pin=pin) for pin in pins)) for pins in (("", "2"), ("3", "4"))]
    layouts = {
        "learn": LEARN,
        "trade": _trading(
            N_("Trade"),
            _down(28, Slot("watch", 45), Slot(held, 55)),
            Slot("ladder", 23),
            _down(27, Slot("chart", 55), Slot("depth", 45)),
        ),
        "options": _trading(
            N_("Options"), _down(55, Slot("chain", 65), _across(35, Slot("depth"), Slot(held))), Slot("ladder", 23)
        ),
        "making": _trading(
            N_("Market making"),
            _down(55, Slot("makers" if desk else "quoting", 68), _across(32, Slot("watch"), Slot(held))),
            Slot("ladder", 23),
        ),
        "books": _trading(N_("Four books"), _down(28, Slot("watch", 60), Slot("tape", 40)), _down(50, *books)),
    }
    if market == "equity":
        del layouts["options"]
    return {"class": _CLASS} | layouts if desk else layouts
