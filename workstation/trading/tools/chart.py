"""The whole session in candles, with the opening price, the limits and the seat's own fills."""

from functools import lru_cache

from engine.market.state.candles import Candle
from engine.reference.times import MINUTE, clock_face
from workstation.i18n.language import N_
from workstation.trading import candles
from workstation.trading.tool import Context, Tool, View, everywhere
from workstation.web.charts import Axis

SPANS = (1, 2, 5, 10, 15, 30, 60)  # minutes
MOST_CANDLES, FEWEST_CANDLES = 60, 20


def _look(view: View) -> Context:
    listing, _ = view.listing, view.language
    chosen = view.choice("span", ["", *map(str, SPANS)])
    spans = [("", _("Whole session")), *((str(span), _("{count} min", count=span)) for span in SPANS)]
    context = {"spans": spans, "chosen": chosen}
    if not (minutes := candles.by_the_minute(listing)):
        return context | {"picture": None}
    length = minutes[-1].at - minutes[0].at
    span = MINUTE * int(chosen or next((one for one in SPANS if length < one * MINUTE * MOST_CANDLES), SPANS[-1]))
    first = minutes[-1].at - minutes[-1].at % span - span * MOST_CANDLES
    shown = tuple(candles.merged((one for one in minutes if one.at >= first), span))
    opening = None if listing.evening else listing.today.opening_price
    picture, x = _picture(shown, span, opening, listing.contract.ticks.at(shown[-1].close))
    y = picture.y
    limits = [(N_("Upper limit"), listing.upper), (N_("Lower limit"), listing.lower)] if listing.limited else []
    sheet = view.venue.house().trade_book.sheet(view.viewer.name) if view.viewer else None
    own = (line for line in sheet.lines.values() if line.stands) if sheet else ()
    fills = [line for line in own if line.trade.contract == listing.contract.code and x.start <= line.trade.at <= x.end]
    return context | {
        "picture": picture,
        "prices": candles.price_marks(y, listing.contract.ticks.at(shown[-1].close)),
        "times": [(clock_face(mark)[:5], x.at(mark)) for mark in x.marks(span, 5)],
        "levels": [
            (name, price, y.at(price)) for name, price in [(N_("Opening"), opening), *limits] if price is not None
        ],
        "fills": list({(line.side, x.at(line.trade.at), y.at(line.trade.price)): None for line in fills}),
    }


@lru_cache(maxsize=64)
def _picture(shown: tuple[Candle, ...], span: int, opening: int | None, tick: int) -> tuple[candles.Drawing, Axis]:
    """It is the same for every seat."""
    x = Axis(shown[0].at, max(shown[-1].at + span, shown[0].at + FEWEST_CANDLES * span))
    return candles.drawing(shown, x.at, 100 * span / (x.end - x.start), filter(None, [opening]), tick), x


TOOL = Tool("chart", N_("Session chart"), _look, everywhere, every=10, of_contract=True)
