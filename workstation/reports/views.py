"""The reports' page, and its files."""

from itertools import islice
from typing import Any

from django.forms import CharField
from django.http import Http404, HttpRequest
from django.http.response import HttpResponseBase
from django.views.decorators.http import require_safe

from engine.market.post_trade.bulletin import is_final
from workstation.reports.days import archive_of, days_of, reader_of
from workstation.rooms import access
from workstation.tables.reports import reports_of
from workstation.tables.writing import to_xlsx
from workstation.web.downloads import download, streamed
from workstation.web.forms import valid_values
from workstation.web.templates import language_of, page

MOST_SHOWN = 500


@require_safe
def reports(request: HttpRequest, room: int) -> HttpResponseBase:
    found, seat = access.room_and_seat(request, room)
    _, run = language_of(request).of(found.market), found.runs.latest("pk")
    asked = valid_values(request.GET, **{name: CharField() for name in ("day", "report", "as")})
    days = {day.isoformat(): day for day in days_of(run)}
    day = days.get(asked.get("day", next(iter(days))))
    if day is None:
        raise Http404
    archive, reader = archive_of(run, day), reader_of(_, room, seat.user if seat else None)
    offered = reports_of(archive)
    name = asked["report"] if asked.get("report") in offered else "bulletin"
    report, file = offered[name], offered[name].file_name(archive)
    match asked.get("as"):
        case "csv":
            return streamed(f"{file}.csv", report.csv(archive, reader))
        case "xlsx":
            return download(f"{file}.xlsx", to_xlsx({_(report.title): report.rows(archive, reader)}))
    heading, *rows = islice(report.rows(archive, reader), MOST_SHOWN + 2)
    table: dict[str, Any] = {"heading": heading, "rows": rows[:MOST_SHOWN], "cut": len(rows) > MOST_SHOWN}
    choices: dict[str, Any] = {"days": days.values(), "day": day, "offered": offered, "name": name, "seat": seat}
    return page(
        request, "reports/reports.html", room=found, market=_.market, final=is_final(archive.venue), **table, **choices
    )
