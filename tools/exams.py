"""Exams on a running server, set and sat as browsers do. Only the key comes from the server's own database.

exam = set_exam(trainer, klass, plan={"auction-questions": 2})
attempt = start(student, exam)
answer(student, attempt, server)
hand_in(student, attempt)
"""

import html
import json
import re
import sqlite3
from contextlib import closing
from typing import Any

from tools.clients import Visitor, _arrive
from tools.server import Server


def fields(page: str) -> dict[str, str]:
    """The named inputs of a page that a browser would send as they stand."""
    found = re.findall(r'<input (?![^>]*type="(?:radio|checkbox))[^>]*name="([^"]+)"(?: value="([^"]*)")?', page)
    return {name: html.unescape(value) for name, value in found if name not in ("csrfmiddlewaretoken", "do")}


def set_exam(trainer: Visitor, klass: int, plan: dict[str, int] | None = None, **terms: str) -> int:
    """The builder as it opens, but for these terms. A `plan` takes the place of the ready exam's."""
    place = f"/trainer/classes/{klass}/exams/"
    sent = fields(trainer.get(place).text) | terms
    if plan is not None:
        sent |= {name: str(plan.get(name, 0)) for name in sent if name.endswith(("-questions", "-tasks"))}
    return int(_arrive(trainer.submit(place, **sent), r"/trainer/exams/(\d+)/")[1])


def start(student: Visitor, exam: int) -> int:
    first = student.post(f"/exams/{exam}/start/", follow_redirects=False)
    if first.status_code != 302:
        raise AssertionError(f"The exam did not start: {first.text}")
    return int(re.findall(r"/attempts/(\d+)/", first.headers["Location"])[0])


def answer(student: Visitor, attempt: int, server: Server, most: int | None = None) -> None:
    """Give the right answers to the paper's questions, or to the first few of them."""
    query = "SELECT number, paper FROM exams_item WHERE attempt_id = ? AND scenario = '' ORDER BY number"
    for number, paper in sql(server, query, attempt)[:most]:
        key = {blank["name"]: blank["right"] for blank in json.loads(paper)["blanks"]}
        student.submit(f"/exams/attempts/{attempt}/{number}/", **key).raise_for_status()


def hand_in(student: Visitor, attempt: int) -> None:
    student.submit(f"/exams/attempts/{attempt}/").raise_for_status()


def sql(server: Server, query: str, *values: object) -> list[Any]:
    with closing(sqlite3.connect(server.data / "viop.sqlite3", timeout=30)) as database, database:
        return database.execute(query, values).fetchall()
