"""A full class on the real server, beside a bare Channels app under the same load.

    python benchmarks/classroom.py [--seats N] [--seconds S] [--json]

The room is in the normal session, with the journal on disk, pre-trade limits on every seat, and bots in four more
contracts. At the end the server is killed, and every request that was sent is looked for in its journal.
"""

import sys
from pathlib import Path

if __name__ == "__main__":  # a script's own folder comes first in the path, where engine.py would hide the package
    sys.path[0] = str(Path(__file__).resolve().parent.parent)

import argparse
import asyncio
import json
import sqlite3
import tempfile
from contextlib import closing

from benchmarks.load import CONTRACT, MIDDLE, PROBE_PRICE, Hall, Measured, Target
from engine.reference.prices import SCALE
from tools import exams
from tools.clients import Visitor
from tools.server import Server

LIMITS = {"max_quantity": "2000", "max_value": "500000000", "price_tolerance": "5", "max_position": "100000"}
SCENARIO = f"""
format = 1
date = 2026-12-21
start = 09:31:00
seed = 1
contracts = [
  {{ code = "{CONTRACT}", base_price = {MIDDLE} }},
  {{ code = "F_USDTRY1226", base_price = 49.903 }},
  {{ code = "F_THYAO1226", base_price = 259.70 }},
  {{ code = "F_GARAN1226", base_price = 131.45 }},
  {{ code = "F_XAUTRYM1226", base_price = 6424.80 }},
]
bots = {{ contracts = ["F_USDTRY1226", "F_THYAO1226", "F_GARAN1226", "F_XAUTRYM1226"] }}
"""


def ours(folder: Path, seats: int, seconds: int) -> tuple[Measured, int]:
    """What was measured, and how many requests were lost."""
    with Server(folder / "data") as server:
        measured = asyncio.run(Hall(_seated(server, seats + 1), seconds).run())
    with closing(sqlite3.connect(server.data / "viop.sqlite3")) as database:
        pages = [json.loads(entries) for (entries,) in database.execute("SELECT entries FROM rooms_page")]
    stored = {entry.get("request", "").removesuffix("/0") for page in pages for entry in page}
    return measured, len(measured.unanswered | (measured.sent - stored))


def bare(folder: Path, seats: int, seconds: int) -> Measured:
    with Server(folder / "bare", (sys.executable, "-P", str(Path(__file__).with_name("bare.py")))) as server:
        return asyncio.run(Hall(Target(server.url, "/", [""] * (seats + 1), "probe"), seconds).run())


def _seated(server: Server, seats: int) -> Target:
    trainer = Visitor(server.url).make_trainer(server.first_trainer_link)
    room = trainer.make_room(source=SCENARIO)
    students = [Visitor(server.url).join(room, f"Student {n}") for n in range(seats)]
    for name in exams.sql(server, "SELECT user FROM rooms_seat"):
        if not trainer.act("submit", tool="limits", form="limits", fields={"user": name[0], **LIMITS}).ok:
            sys.exit("the limits could not be set")
    trainer.act("clock", running=True)
    cookies = [student.cookie_header for student in students]
    return Target(server.url, f"{room.seat}socket/", cookies, f"buy {PROBE_PRICE * SCALE}")


def _times(measured: Measured) -> dict[str, float]:
    def percentile(times: list[float], share: float) -> float:
        return round(1000 * sorted(times)[int(share * (len(times) - 1))], 2)

    return {
        f"{name}_p{rank}_ms": percentile(times, rank / 100)
        for name, times in (("answer", measured.answers), ("depth", measured.ages))
        for rank in (50, 99)
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seats", type=int, default=100)
    parser.add_argument("--seconds", type=int, default=30, help="how long each server is measured")
    parser.add_argument("--json", action="store_true")
    arguments = parser.parse_args()
    if arguments.seats < 1 or arguments.seconds < 1:
        parser.error("--seats and --seconds must be at least 1")
    with tempfile.TemporaryDirectory() as folder:
        measured, lost = ours(Path(folder), arguments.seats, arguments.seconds)
        own, yardstick = _times(measured), _times(bare(Path(folder), arguments.seats, arguments.seconds))
    ratios = {
        f"{name}_ratio": round(own[f"{name}_p99_ms"] / yardstick[f"{name}_p99_ms"], 2) for name in ("answer", "depth")
    }
    totals = {"seats": arguments.seats, "orders": len(measured.sent), **ratios, "lost": lost}
    if arguments.json:
        print(json.dumps({"ours": own, "bare": yardstick, **totals}))
        return
    print(f"{'':16}{'ours':>10}{'bare':>10}")
    for name in own:
        print(f"{name:16}{own[name]:10.1f}{yardstick[name]:10.1f}")
    for name, value in totals.items():
        print(f"{name:16}{value:10}")


if __name__ == "__main__":
    main()
