"""A data folder of ten times the usual size beside a usual one, and a soak, on the real server.

    python benchmarks/scale.py [--soak SECONDS] [--json]

The usual one has 100 rooms, and in one of them 20,000 resting orders and a journal of 100,000 commands, all of one
day. Its snapshot is as old as one gets.
"""

import subprocess
import sys
import tempfile
from contextlib import ExitStack
from itertools import cycle
from pathlib import Path
from random import Random
from statistics import median
from time import perf_counter, sleep

if __name__ == "__main__":  # a script's own folder comes first in the path, where engine.py would hide the package
    sys.path[0] = str(Path(__file__).resolve().parent.parent)

from collections import deque
from collections.abc import Iterator
from functools import partial
from itertools import islice

from benchmarks import figures
from benchmarks.engine import CODE, MIDDLE, USERS
from tools.clients import Terminal, Visitor
from tools.server import Server, environment

ROOMS, RESTING, COMMANDS = 100, 20_000, 100_000
SEATS, TIMED = 10, 3000
SCENARIO = f"""
format = 1
date = 2026-12-21
start = 10:00:00
contracts = [{{ code = "{CODE}", base_price = {MIDDLE} }}]
overrides.actions_per_second = 100
users = [{", ".join(f'{{ name = "{u.name}", member = "{u.member}", accounts = ["{u.accounts[0]}"] }}' for u in USERS)}]
"""


class Folder:
    def __init__(self, place: Path, times: int, stack: ExitStack) -> None:
        self.server = server = stack.enter_context(Server(place))
        self.trainer = Visitor(server.url).make_trainer(server.first_trainer_link)
        self.room = self.trainer.make_room(source=SCENARIO)
        students = [Visitor(server.url).join(self.room, f"Student {n}") for n in range(SEATS)]
        server.kill()
        filling = [sys.executable, "-m", "benchmarks.filling", *(str(n * times) for n in (ROOMS, RESTING, COMMANDS))]
        subprocess.run(filling, check=True, cwd=sys.path[0], env=environment(place))
        server.start()
        began = perf_counter()
        self.desk = stack.enter_context(self.trainer.terminal())
        self.reopen_seconds = round(perf_counter() - began, 2)
        self.seats = [stack.enter_context(student.terminal()) for student in students]
        self.times: list[float] = []

    def export(self) -> dict[str, float]:
        began, size, first = perf_counter(), 0, 0.0
        with self.trainer.http.stream("GET", f"{self.room.seat}reports/?report=orders&as=csv", timeout=600) as response:
            for piece in response.raise_for_status().iter_bytes():
                size, first = size + len(piece), first or perf_counter()
        seconds = {"export_begins_seconds": first - began, "export_ends_seconds": perf_counter() - began}
        sizes = {"export_megabytes": size // 2**20, "export_peak_megabytes": self.server.megabytes(peak=True)}
        return {name: round(value, 1) for name, value in seconds.items()} | sizes


def trade(seats: list[Terminal], chance: Random, count: int) -> Iterator[float]:
    """The seconds that each order takes to be answered. A tenth of them trade, and the rest are cancelled."""
    for seat in islice(cycle(seats), count):
        side, sign = chance.choice((("buy", 1), ("sell", -1)))
        away, validity = (-100, "fak") if chance.random() < 0.1 else (chance.randint(1, 100), "day")
        began = perf_counter()
        answer = seat.ask(
            "enter", contract=CODE, side=side, quantity="5", price=str(MIDDLE - sign * away), validity=validity
        )
        yield perf_counter() - began
        if answer.ok and validity == "day":
            seat.ask("cancel", order=answer.order)
        sleep(0.002)


def soak(place: Path, seconds: int) -> dict[str, float]:
    """Bots and seats trade, and every few seconds the clock goes to the next business day."""
    with Server(place) as server, ExitStack() as stack:
        trainer, chance, memory = Visitor(server.url).make_trainer(server.first_trainer_link), Random(2), []
        room = trainer.make_room(source=SCENARIO.replace("2026-12-21", "2026-10-01") + "bots = {}")
        desk = stack.enter_context(trainer.terminal())
        seats = [stack.enter_context(Visitor(server.url).join(room, f"Student {n}").terminal()) for n in range(SEATS)]
        end = perf_counter() + seconds
        while perf_counter() < end:
            desk.do("clock", running=True, speed=60)
            deque(trade(seats, chance, 1500), maxlen=0)
            memory.append(server.megabytes())
            tomorrow = desk.facts["tomorrow"]
            desk.do("go_to", day=tomorrow, time="10:00")
            desk.wait(partial(_has_come, desk, tomorrow))
    third = len(memory) // 3 or 1
    return {
        "soak_early_megabytes": max(memory[third : 2 * third] or memory),
        "soak_late_megabytes": max(memory[-third:]),
        "soak_days": len(memory),
    }


def _has_come(desk: Terminal, day: str) -> bool:
    return bool(desk.facts["day"] == day and desk.facts["clock"] >= "10:00")


def main() -> None:
    parser = figures.parser(__doc__)
    parser.add_argument("--soak", metavar="SECONDS", type=int, default=180)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        with ExitStack() as stack:
            usual, large = (Folder(Path(folder, f"times-{times}"), times, stack) for times in (1, 10))
            chance = Random(1)
            for one in (usual, large) * 10:
                one.desk.do("clock", running=True)
                one.times += trade(one.seats, chance, TIMED // 10)
            found = {
                "order_ms": round(1000 * median(large.times), 2),
                "order_ratio": round(median(large.times) / median(usual.times), 2),
            }
            found |= {"reopen_seconds": large.reopen_seconds, "room_megabytes": large.server.megabytes()}
            found |= large.export()
        found |= soak(Path(folder, "soak"), arguments.soak)
    figures.show(found, as_json=arguments.json)


if __name__ == "__main__":
    main()
