"""Why a call failed."""

from engine.market.reasons import Refusal
from workstation.api import shapes
from workstation.i18n.language import Language
from workstation.i18n.reasons import explain

_STATUSES = {"too_fast": 429, "not_saved": 503, "room_busy": 503, "site_is_lost": 503}


class Problem(Exception):
    """A failure that the API itself finds, as opposed to the engine's `Refusal`. `text` is marked for translation."""

    def __init__(self, status: int, code: str, text: str, **figures: object) -> None:
        super().__init__(code)
        self.status, self.code, self.text, self.figures = status, code, text, figures


def worded(_: Language, cause: Problem | Refusal) -> tuple[int, shapes.Failure]:
    if isinstance(cause, Problem):
        return cause.status, shapes.Failure(cause.code, cause.code, _(cause.text, **cause.figures))
    rule, (what, why, _source) = cause.reason.rule, explain(_, cause.reason)
    status = _STATUSES.get(rule, 403 if cause.code == "not_authorised" else 422)
    return status, shapes.Failure(cause.code, rule, what, why)
