"""Reading a trainer's forms. Every mistake in one is named at once."""

import re
from datetime import datetime

from django.http import HttpRequest
from django.utils import timezone

from workstation.web.forms import one_line
from workstation.web.templates import language_of

LONGEST_REASON = 500
YEARS = range(2000, 2200)


class Form:
    """Each method reads one field. What it returns is good only if `errors` stays empty."""

    def __init__(self, request: HttpRequest) -> None:
        self._ = language_of(request)
        self.typed = request.POST
        self.errors: list[str] = []

    def text(self, name: str, label: str, longest: int, *, required: bool = True, lines: bool = False) -> str:
        _, typed = self._, self.typed.get(name, "")
        parts = (one_line("".join(filter(str.isprintable, one_line(part)))) for part in typed.splitlines())
        text = ("\n" if lines else " ").join(filter(None, parts))
        if required and not text:
            self.errors.append(_("{label}: this cannot be left empty.", label=label))
        elif len(text) > longest:
            self.errors.append(_("{label}: write at most {count} characters.", label=label, count=longest))
        return text

    def reason(self) -> str:
        _ = self._
        return self.text("reason", _("Reason"), LONGEST_REASON)

    def whole(self, name: str, label: str, least: int, most: int, *, empty: str = "") -> int:
        _, typed = self._, self.typed.get(name, "").strip() or empty
        if re.fullmatch("[0-9]{1,9}", typed) and least <= int(typed) <= most:
            return int(typed)
        self.errors.append(
            _("{label}: give a whole number from {least} to {most}.", label=label, least=least, most=most)
        )
        return least

    def moment(self, name: str, label: str, stored: datetime | None) -> datetime | None:
        """A field that was left as it was shown keeps the stored time, seconds and all."""
        _, typed = self._, self.typed.get(name, "").strip()
        if typed == write_moment(stored):
            return stored
        try:
            found = datetime.fromisoformat(typed) if typed else None
            if found is None or found.year in YEARS:
                return found and timezone.make_aware(found)
        except ValueError:
            pass
        self.errors.append(_("{label}: give a date and time, such as 2027-01-15 09:30.", label=label))
        return stored

    def ids(self, name: str) -> list[int]:
        return [int(typed) for typed in self.typed.getlist(name) if re.fullmatch("[0-9]{1,18}", typed)]


def write_moment(moment: datetime | None) -> str:
    return f"{timezone.localtime(moment):%Y-%m-%dT%H:%M}" if moment else ""
