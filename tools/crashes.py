"""Killing a real server at random moments under load, and holding what it then has against all that it had said."""

import json
import threading
from collections import Counter
from collections.abc import Iterator
from random import Random
from time import sleep

import httpx
from websockets.exceptions import WebSocketException

from tools import classes, exams
from tools.clients import Terminal, Visitor
from tools.server import Server

CONTRACT, SEATS, CANDIDATES = "F_XU0301226", 8, 2
SCENARIO = f"""
format = 1
date = 2026-12-21
start = 09:24:50
contracts = [{{ code = "{CONTRACT}", base_price = 13900 }}]
bots = {{}}
overrides.actions_per_second = 100
"""
_LINE_LOST = (OSError, WebSocketException, httpx.TransportError)


class Trader:
    """It sends one order at a time, and after a crash the one that had no answer again."""

    def __init__(self, visitor: Visitor, seed: str) -> None:
        self.visitor, self._chance = visitor, Random(seed)
        self.answers: dict[str, int | None] = {}  # the order that each request made
        self.fills: set[tuple[str, ...]] = set()  # as they were shown
        self.clock = ""
        self._unanswered: dict[str, object] | None = None

    def work(self) -> None:
        with self.visitor.terminal() as terminal:
            try:
                while True:
                    self._send(terminal)
                    sleep(0.02)
            finally:
                self.fills |= {tuple(terminal.cells("trades", key)) for key in terminal.rows["trades"]}
                self.clock = max(self.clock, terminal.facts.get("clock", ""))

    def _send(self, terminal: Terminal) -> None:
        chance, id = self._chance, f"{self._chance.getrandbits(60):x}"
        terms = {"side": chance.choice(("buy", "sell")), "quantity": str(chance.randint(1, 9))}
        self._unanswered = self._unanswered or {
            "id": id,
            "contract": CONTRACT,
            "price": str(chance.randint(13880, 13920)),
            **terms,
        }
        answer = terminal.ask("enter", **self._unanswered)
        self.answers[answer.answer], self._unanswered = answer.order, None


class Candidate:
    def __init__(self, server: Server, code: str, exam: int) -> None:
        self.visitor = classes.sign_in(server.url, code)
        self.attempt, self.saved = exams.start(self.visitor, exam), 0

    def work(self) -> None:
        while True:
            self.visitor.submit(f"/exams/attempts/{self.attempt}/1/", quantity=str(self.saved + 1)).raise_for_status()
            self.saved += 1


class Hall:
    def __init__(self, server: Server, seed: int) -> None:
        self.server, self._chance = server, Random(seed)
        self.trainer = Visitor(server.url).make_trainer(server.first_trainer_link)
        self.room = self.trainer.make_room(source=SCENARIO)
        self.traders = [Trader(Visitor(server.url).join(self.room, f"Trader {n}"), f"{seed}/{n}") for n in range(SEATS)]
        klass = classes.make_class(self.trainer, "Exam")
        codes = classes.add_students(self.trainer, klass, [f"Candidate {n}" for n in range(CANDIDATES)])
        exam = exams.set_exam(self.trainer, klass, {"auction-questions": 1})
        self.candidates = [Candidate(server, code, exam) for code in codes.values()]
        self.trainer.act("clock", running=True, speed=10)
        self.trades: dict[int, tuple[int, int]] = {}
        self._pages: list[tuple[int, int]] = []

    def crash(self) -> list[str]:
        """One round. Gives what was lost, doubled or taken back."""
        errors: list[str] = []

        def work(person: Trader | Candidate) -> None:
            try:
                person.work()
            except _LINE_LOST:
                pass
            except Exception as error:
                errors.append(repr(error))

        threads = [threading.Thread(target=work, args=(one,)) for one in [*self.traders, *self.candidates]]
        for thread in threads:
            thread.start()
        sleep(self._chance.uniform(0.2, 2.5))
        self.server.kill()
        for thread in threads:
            thread.join()
        errors += ["the server printed a traceback"] * ("Traceback" in self.server.output)
        self.server.start()
        return [*errors, *self._faults()]

    def _faults(self) -> Iterator[str]:
        pages = exams.sql(self.server, "SELECT number, checksum, entries FROM rooms_page ORDER BY number")
        before, self._pages = self._pages, [page[:2] for page in pages]
        if self._pages[: len(before)] != before:
            yield "the journal was rewritten"
        entries = [entry for page in pages for entry in json.loads(page[2])]
        requests = Counter(entry["request"] for entry in entries if "request" in entry)
        orders = {
            entry.get("request"): event["order"]["id"]
            for entry in entries
            for event in entry["events"]
            if event["event"] == "Entered"
        }
        made = [event for entry in entries for event in entry["events"] if event["event"] == "Traded"]
        self.trades = {trade["number"]: (trade["price"] // 10**6, trade["quantity"]) for trade in made}
        if list(self.trades) != list(range(1, len(made) + 1)):
            yield "a trade's number is missing or doubled"
        yield from (f"request {id} was carried out twice" for id, count in requests.items() if count > 1)
        with self.trainer.terminal() as desk:
            clock = desk.facts["clock"]
        for trader in self.traders:
            yield from (
                f"order {order} is lost" for id, order in trader.answers.items() if orders.get(f"{id}/0") != order
            )
            yield from (f"the fill {cells} is taken back" for cells in trader.fills if not self._was_made(cells))
            if trader.clock > clock:
                yield f"the clock went back from {trader.clock} to {clock}"
        for candidate in self.candidates:
            stored = exams.sql(self.server, "SELECT answers FROM exams_item WHERE attempt_id = ?", candidate.attempt)
            if int(json.loads(stored[0][0]).get("quantity", 0)) < candidate.saved:
                yield f"answer {candidate.saved} is lost"

    def _was_made(self, cells: tuple[str, ...]) -> bool:
        numbers = [int(cell.replace(",", "")) for cell in cells if cell.replace(",", "").isdecimal()]
        return numbers[0] in self.trades and set(self.trades[numbers[0]]) <= set(numbers)
