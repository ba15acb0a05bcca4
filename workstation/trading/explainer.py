"""The auction explainer: the engine's own working, laid out as a table, two curves and the steps."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from engine.market import visibility
from engine.market.commands import User
from engine.matching.auction import Row, Share, Working
from engine.reference.contracts import Contract
from workstation.i18n.auction import share_text, strides, struck_by, unused_steps
from workstation.i18n.events import Narrator
from workstation.i18n.language import Language
from workstation.i18n.reasons import Explanation, explain
from workstation.rooms.state import RoomState
from workstation.web.charts import Axis
from workstation.web.templates import macro

ROWS_AROUND = 6  # how many prices are shown on each side of those that tied


class Curves(NamedTuple):
    """The auction's demand and supply curves. Quantity runs across, and price up as in the table."""

    demand: str
    supply: str
    prices: list[tuple[int, float]]
    quantities: list[tuple[int, float]]
    crossing: tuple[float, float] | None


def working_html(_: Language, contract: Contract, working: Working) -> str:
    rows = list(working.rows)
    if working.equilibrium and working.equilibrium not in rows:  # a mean at which no order stands
        rows = sorted([*rows, working.equilibrium], key=lambda row: -row.price)
    near = _near(rows, working)
    return macro(_, "auction/explainer.html", "working")(
        contract,
        working.equilibrium,
        rows,
        near,
        strides(_, contract, working),
        unused_steps(working),
        working.unpriced,
        struck_by(working),
        _curves(contract, near, working.equilibrium) if rows else None,
    )


def shares_html(
    _: Language, contract: Contract, working: Working, shares: Sequence[Share], name: Callable[[Share], str]
) -> str:
    told = [(share, name(share), share_text(_, contract, working, share)) for share in shares]
    return macro(_, "auction/explainer.html", "shares")(contract, told)


def paused_orders(
    _: Language, state: RoomState, viewer: User | None, code: str
) -> list[tuple[str, int, str, Explanation | None]]:
    """The seats' orders that the latest auction left out: each with its owner, number, terms and reason."""
    narrator = Narrator(_, state.venue)
    return [
        (state.name_of(order.user), order.number, narrator.order(order), explain(_, reason) if reason else None)
        for order, reason in state.blotter.left_out.get(code, ())
        if order.user in state.roster and visibility.sees_order(state.venue, viewer, order)
    ]


def at_the_margin(working: Working, shares: Sequence[Share]) -> list[Share]:
    """On each side, the last few orders that trade and the first few that do not: all of them in a small book."""
    chosen = []
    for side in ("buy", "sell"):
        queue = [share for share in shares if share.side == side]
        edge = sum(share.filled > 0 for share in queue)
        chosen += queue if len(queue) <= 12 else queue[max(0, edge - 4) : edge + 3]
    return chosen


def _near(rows: list[Row], working: Working) -> list[Row]:
    if len(rows) <= 2 * ROWS_AROUND + 3:
        return rows
    if working.steps:
        tied = [n for n, row in enumerate(rows) if row.price in working.steps[0].kept]
    else:  # the gap between the lowest offer and the highest bid
        tied = [next((n for n, row in enumerate(rows) if row.buys), len(rows) - 1)]
    return rows[max(0, tied[0] - ROWS_AROUND) : tied[-1] + ROWS_AROUND + 1]


def _curves(contract: Contract, rows: list[Row], equilibrium: Row | None) -> Curves:
    tick = contract.ticks.at(rows[0].price)
    room = max(tick, (rows[0].price - rows[-1].price) // 16)
    y = Axis(rows[0].price + room, rows[-1].price - room)
    x = Axis(0, max(rows[0].sell_total, rows[-1].buy_total) * 21 // 20 + 1)
    demand = [f"M{x.at(rows[0].buy_total - rows[0].buys)} 0"]
    demand += [f"V{y.at(row.price)}H{x.at(row.buy_total)}" for row in rows]
    supply = [f"M{x.at(rows[-1].sell_total - rows[-1].sells)} 100"]
    supply += [f"V{y.at(row.price)}H{x.at(row.sell_total)}" for row in reversed(rows)]
    return Curves(
        "".join(demand) + "V100",
        "".join(supply) + "V0",
        [(mark, y.at(mark)) for mark in y.marks(tick, 6)],
        [(mark, x.at(mark)) for mark in x.marks(1, 5)],
        (x.at(equilibrium.traded), y.at(equilibrium.price)) if equilibrium else None,
    )
