"""A hall of candidates signs in and starts the ready exam, all at the same moment.

    python benchmarks/exam_day.py [--candidates N] [--json]

Each opens the start page, gives their personal code, starts the exam, answers a question, and sends an order in a
practical task's private room, which stays open. Then each opens all their other tasks, which is not timed.
"""

import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from time import perf_counter

if __name__ == "__main__":  # a script's own folder comes first in the path, where engine.py would hide the package
    sys.path[0] = str(Path(__file__).resolve().parent.parent)

import re

from benchmarks import figures
from tools import classes, exams
from tools.clients import Visitor
from tools.server import Server


class Candidate:
    def __init__(self, server: Server, code: str, exam: int, sockets: ExitStack) -> None:
        self._visitor = classes.sign_in(server.url, code)
        attempt = exams.start(self._visitor, exam)
        items = exams.sql(server, "SELECT number, scenario != '' FROM exams_item WHERE attempt_id = ?", attempt)
        question, *_ = (f"/exams/attempts/{attempt}/{number}/" for number, is_task in items if not is_task)
        first, *self._tasks = (f"/exams/attempts/{attempt}/{number}/" for number, is_task in items if is_task)
        self._visitor.get(question).raise_for_status()
        self.started = perf_counter()
        self._visitor.submit(question, price="1").raise_for_status()
        terminal = sockets.enter_context(self._visitor.terminal(self._visitor.get(first).raise_for_status().url.path))
        terminal.ask("enter", contract=terminal.facts["contract"], side="buy", quantity="1", price="200")

    def open_the_rest(self) -> None:
        for task in self._tasks:
            self._visitor.terminal(self._visitor.get(task).raise_for_status().url.path).close()


def main() -> None:
    parser = figures.parser(__doc__)
    parser.add_argument("--candidates", type=int, default=300)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, Server(Path(folder, "data")) as server, ExitStack() as sockets:
        trainer = Visitor(server.url).make_trainer(server.first_trainer_link)
        klass = classes.make_class(trainer, "Hall")
        codes = classes.add_students(trainer, klass, [f"Candidate {n}" for n in range(arguments.candidates)])
        exam, began = exams.set_exam(trainer, klass), perf_counter()
        with ThreadPoolExecutor(arguments.candidates) as hall:
            tries = [hall.submit(Candidate, server, code, exam, sockets) for code in codes.values()]
        trading, started = perf_counter(), max(one.result().started for one in tries if not one.exception())
        with ThreadPoolExecutor(20) as hall:
            later = [hall.submit(one.result().open_the_rest) for one in tries if not one.exception()]
        errors = [
            repr(error) for error in [one.exception() for one in tries] + [one.exception() for one in later] if error
        ]
        errors += re.findall(".* ERROR .*", server.output)
        found = {
            "candidates": len(codes),
            "started_seconds": round(started - began, 1),
            "trading_seconds": round(trading - began, 1),
            "errors": len(errors),
            "peak_megabytes": server.megabytes(peak=True),
        }
        found["private_rooms"] = exams.sql(server, "SELECT count(*) FROM rooms_room")[0][0]
    figures.show(found, as_json=arguments.json)
    sys.exit("\n".join(sorted(set(errors))[:10]) or None)


if __name__ == "__main__":
    main()
