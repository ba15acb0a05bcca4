"""A candle for each day on which the contract has traded in this room."""

from engine.reference.times import moment
from workstation.i18n.language import N_
from workstation.trading import candles
from workstation.trading.tool import Context, Tool, View, everywhere

FEWEST_CANDLES = 10


def _look(view: View) -> Context:
    listing = view.listing
    if not (days := [*listing.days, *filter(None, [listing.today.candle()])]):
        return {"picture": None}
    width, tick = 100 / max(len(days), FEWEST_CANDLES), listing.contract.ticks.at(days[-1].close)
    lefts = {day.at: n * width for n, day in enumerate(days)}
    picture = candles.drawing(days, lefts.__getitem__, width, (), tick)
    labelled = days[:: max(len(days), FEWEST_CANDLES) // 4]
    return {
        "picture": picture,
        "prices": candles.price_marks(picture.y, tick),
        "times": [(f"{moment(day.at):%d.%m}", round(lefts[day.at] + width / 2, 1)) for day in labelled],
        "alone": not listing.days,
    }


TOOL = Tool("days", N_("Past days"), _look, everywhere, public=True, every=10, of_contract=True)
