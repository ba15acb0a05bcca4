"""A rule as the reference states it."""

from typing import NamedTuple

from engine.reference.editions import Edition
from workstation.i18n.language import Language
from workstation.i18n.rules.sources import HOUSE, PUBLISHED, REPORTED
from workstation.i18n.terms import term


class Statement(NamedTuple):
    """`make words` finds `text` for translation. `cases` names the scenarios in tests/engine/cases that show it.

    `changed` names the one of today's changes that takes its place.
    """

    text: str
    source: str
    cases: str
    changed: str = ""
    needs: str = ""  # a feature, without which it is left out

    @property
    def standing(self) -> str:
        return {HOUSE: "house", REPORTED: "reported", PUBLISHED: "published"}.get(self.source, "")

    def worded(self, _: Language, edition: Edition) -> str:
        return _(
            self.text,
            costly=", ".join(term(_, "change", change) for change in edition.loses_priority) or "–",
            widening=edition.limit_widening,
            wait=edition.flexible.seconds,
            reopening=edition.no_reopening_minutes,
            minutes=edition.error_trades.minutes,
            least_loss=edition.error_trades.least_loss,
            late_loss=edition.error_trades.late_loss,
            index=_.percent(edition.fees.index),
            other=_.percent(edition.fees.other),
            cancellation=_.percent(edition.fees.cancellation),
            free=_.percent(edition.fees.free_cancelling),
            presence=_.percent(edition.making.presence),
            closing=_.percent(edition.closing_percent or 0),
            days=edition.longest_validity,
            band=_.percent(edition.breaker.percent),
            collection=edition.breaker.collection_minutes,
            joining=edition.breaker.joining_minutes,
            least_midpoint=edition.midpoint.least_value,
            largest_midpoint=edition.midpoint.largest_value,
            least_report=edition.reports.least_value,
            largest_report=edition.reports.largest_value,
            ticks=edition.reports.ticks,
            near=_.percent(edition.reports.percent),
        )
