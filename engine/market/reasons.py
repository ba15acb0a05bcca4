"""Why the exchange did something. The engine gives the facts, and whoever shows them chooses the words."""

from datetime import date
from decimal import Decimal
from typing import Literal

from msgspec import Struct

Code = Literal[
    "not_allowed_in_state",
    "price_off_tick",
    "price_outside_limits",
    "quantity_out_of_range",
    "value_out_of_range",
    "invalid_validity",
    "unknown_contract",
    "unknown_account",
    "not_authorised",
    "order_not_open",
    "not_amendable",
    "no_opposite_order",
    "risk_limit",
]
Figure = int | str | Decimal | date | tuple[str, ...]


class Reason(Struct, frozen=True, omit_defaults=True):
    """`rule` names the exact rule. In `figures`, prices and dates are plain strings."""

    rule: str
    figures: dict[str, int | str | tuple[str, ...]] = {}


def because(rule: str, **figures: Figure) -> Reason:
    return Reason(rule, {name: _plain(figure) for name, figure in figures.items()})


class Refusal(Exception):
    """Raised by a check, always before anything has changed."""

    def __init__(self, code: Code, rule: str, **figures: Figure) -> None:
        super().__init__(code, rule)
        self.code: Code = code
        self.reason = because(rule, **figures)


def _plain(figure: Figure) -> int | str | tuple[str, ...]:
    if isinstance(figure, Decimal):
        return f"{figure:f}"
    return figure.isoformat() if isinstance(figure, date) else figure
