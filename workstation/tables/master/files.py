"""The rows of an uploaded contract master or bulletin, with the reader's faults as `ScenarioError`."""

from engine.simulation.contracts import MOST_CONTRACTS
from engine.simulation.errors import N_, ScenarioError
from workstation.tables import reading
from workstation.tables.master.columns import HEADER_WITHIN, find_header, no_header

LARGEST_FILE = 10 * 2**20
MOST_ROWS = 3 * MOST_CONTRACTS  # empty ones included

_BOUNDS = reading.Bounds(LARGEST_FILE, unpacked=40 * 2**20, text=2 * LARGEST_FILE, rows=MOST_ROWS, columns=200)
_UNREADABLE_WORKBOOK = N_("this workbook cannot be read; save it as CSV or as .xlsx")
_FAULTS = {
    "large_file": N_("the file is larger than {count} MB"),
    "many_rows": N_("the file has more than {count} rows"),
    "much_text": _UNREADABLE_WORKBOOK,
    "damaged": _UNREADABLE_WORKBOOK,
    "open_quote": N_("a quotation mark before line {line} is not closed"),
    "empty": N_("the file is empty"),
}


def read_rows(data: bytes) -> list[list[str]]:
    """The first visible sheet that has the header. Empty rows keep their places, so that faults name the right row."""
    try:
        sheets = [reading.split_again(sheet, _BOUNDS, _has_header) for sheet in reading.read_file(data, _BOUNDS)]
        rows = dict(next((sheet for sheet in sheets if _has_header(sheet.rows)), sheets[0]).rows)
        if max(rows) > MOST_ROWS:
            raise reading.Unreadable("many_rows")
    except reading.Unreadable as fault:
        if fault.cause == "no_table":
            raise no_header() from None
        count = MOST_ROWS if fault.cause == "many_rows" else LARGEST_FILE // 2**20
        raise ScenarioError((), _FAULTS[fault.cause], count=count, line=fault.line + 1) from None
    return [rows.get(number, []) for number in range(1, max(rows) + 1)]


def _has_header(rows: list[reading.Row]) -> object:
    return find_header([row.cells for row in rows[:HEADER_WITHIN]])
