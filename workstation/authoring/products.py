"""What the builder offers to pick a contract from, and the listing that follows from a choice."""

import datetime as dt

from msgspec.structs import replace

from engine.market.state.listing import Listing
from engine.reference import calendar
from engine.reference.prices import Ticks, in_units
from engine.simulation.scenario import Scenario
from engine.simulation.simulation import Simulation
from workstation.i18n.language import N_

# Any other underlying is reached by typing its contract's code.
PRODUCTS = {
    N_("Index futures"): ("XU030", "XLBNK", "X10XB", "XSD25"),
    N_("Stock futures"): ("AKBNK", "ASELS", "EREGL", "GARAN", "ISCTR", "KCHOL", "SISE", "THYAO", "TUPRS", "YKBNK"),
    N_("Currency futures"): ("USDTRY", "EURTRY", "EURUSD", "GBPUSD", "CNHTRY", "RUBTRY"),
    N_("Metal futures"): ("XAUTRYM", "XAUUSD", "XAGUSD", "XPTUSD", "XPDUSD", "XCUUSD"),
}


def months(day: dt.date) -> list[str]:
    """The next twelve expiries, as a code spells them."""
    coming = [divmod(day.year * 12 + day.month - 1 + n, 12) for n in range(13)]
    return [f"{month + 1:02}{year % 100:02}" for year, month in coming if calendar.expiry(year, month + 1) >= day][:12]


def product_and_month(code: str) -> tuple[str, str]:
    """The choices that give this code. Both are empty for a code that can only be typed."""
    product, month = code.removeprefix("F_")[:-4], code[-4:]
    offered = code.startswith("F_") and any(product in names for names in PRODUCTS.values())
    return (product, month) if offered else ("", "")


def ticks_of(scenario: Scenario, underlying: str) -> Ticks:
    """The ticks of the underlying's futures, by which its spot price is read and written."""
    return in_units(scenario.rules.series_on(underlying)[0].product.ticks)


def listings(scenario: Scenario) -> dict[str, Listing]:
    """The scenario's contracts as they stand on its first morning."""
    simulation = Simulation(replace(scenario, users=(), bots=None, steps=(), student=None, tasks=()), 0)
    simulation.open()
    return simulation.venue.listings
