"""Auction drills on paper, and as data. This needs no Django."""

from collections.abc import Iterator, Sequence

from engine.matching.auction import Row
from engine.training.drills.auction import Drill
from workstation.i18n.auction import strides
from workstation.i18n.language import Language


def as_data(drill: Drill) -> dict[str, object]:
    """The book and its answer, ready for JSON. Each side lists its best price first."""
    contract, won = drill.contract, _equilibrium(drill)

    def price(units: int) -> str:
        return f"{contract.decimal(units):f}"

    rows = drill.working.rows
    return {
        "tick": price(contract.ticks.at(contract.base_price)),
        "buys": [[price(row.price), row.buys] for row in rows if row.buys],
        "sells": [[price(row.price), row.sells] for row in reversed(rows) if row.sells],
        "answer": {"price": price(won.price), "quantity": won.traded, "decided_by": drill.working.steps[-1].name},
    }


def printed(_: Language, drills: Sequence[Drill], seed: int) -> Iterator[str]:
    """The worksheet's lines. The key follows a form feed, so that it prints on a page of its own."""
    yield _("Opening auction worksheet (seed {seed})", seed=str(seed))
    yield _("For each book, find the equilibrium price and the quantity that trades.")
    for n, drill in enumerate(drills, 1):
        contract = drill.contract
        tick = contract.decimal(contract.ticks.at(contract.base_price))
        yield f"\n{n}. " + _("{contract}, tick {tick}", contract=contract.code, tick=tick)
        yield _columns(_("Buy"), _("Price"), _("Sell"))
        for row in drill.working.rows:
            yield _columns(str(row.buys or ""), _.price(contract, row.price), str(row.sells or ""))
        yield f"\n   {_('Equilibrium price')}: __________   {_('Quantity that trades')}: __________"
    yield "\n\f" + _("Key (seed {seed})", seed=str(seed))
    for n, drill in enumerate(drills, 1):
        won, steps = _equilibrium(drill), strides(_, drill.contract, drill.working)
        price = drill.contract.decimal(won.price)
        yield f"\n{n}. " + _("Price {price}, quantity {quantity}", price=price, quantity=won.traded)
        yield from (f"   {step.title}: {step.text}" for step in steps)


def _equilibrium(drill: Drill) -> Row:
    assert drill.working.equilibrium is not None
    return drill.working.equilibrium


def _columns(*cells: str) -> str:
    return "".join(f"{cell:>9}" for cell in cells).rstrip()
