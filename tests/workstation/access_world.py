"""The people and things that `access_table.py` names, and what the walks over pages and over sockets share."""

import json
import re
import secrets
from contextlib import contextmanager
from functools import cache

import pytest
from django.apps import apps
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.in_process import InProcessProgram, browser_of, close_rooms, hand_in, make_exam, seat_in, start_exam
from tests.workstation import access_table as table
from tests.workstation.access_table import CALLERS, fields
from tests.workstation.steps import STOCK
from tools import exams
from tools.clients import PASSWORD
from workstation.accounts.trainers import invite
from workstation.api import tokens
from workstation.authoring.models import SavedScenario
from workstation.gateways import credentials
from workstation.journal.models import Run
from workstation.learning.models import Assignment
from workstation.presenting.show import starting_token
from workstation.rooms import hub, setup
from workstation.rooms.codes import free_join_code
from workstation.rooms.models import Room

SOURCE = """
format = 1
date = 2026-12-21
start = 09:20:00
seed = 7
contracts = [
  { code = "F_GARAN1226", base_price = 8.20 },
  { code = "O_XU030E1226C14000.00", base_price = 200, underlying_price = 13900 },
]
"""
EQUITY = """
format = 1
market = "equity"
edition = "equity-2015"
date = 2026-12-21
start = 10:30:00
contracts = [{ code = "GARAN.E", base_price = 133.80 }]
"""
NAMES = {"broker": "Burak Demir", "chief": "Ceyda Arslan", "deniz": "Deniz Kaya"}
ORDER = {"contract": STOCK, "side": "buy", "quantity": 2, "price": "8.10"}
MESSAGES = table.FORMS + table.EXTRAS + table.REQUESTS
NO_RIGHT = {
    "no_right",
    "trainer_only",
    "exchange_only",
    "not_your_tool",
    "not_your_firm",
    "not_your_depository",
    "limits_are_the_chiefs",
    "reports_are_the_chiefs",
    "quotes_are_the_makers",
}
NOT_TAKEN = {None, "unreadable_request"}  # a screen's own words for what it does not do, or a kind that it cannot read


class World:
    """It is made in process and leaves no room in memory, so a real server can open its database too."""

    def __init__(self):
        self.things = {
            "contract": STOCK,
            "api_order": json.dumps(ORDER),
            "bundled": "empty",
            "lesson": "market-to-limit",
            "drill": "auction",
            "number": 1,
            "report": "orders",
            "dictionary": "VIOP-FIXT11.xml",
            "nonsense": "nonsense",
            "password": "nine-bells-at-dusk",
            "credentials": json.dumps({"username": "other", "password": PASSWORD}),
            "source": "scenario.toml",
            "demo_token": starting_token(),
        }
        self._make_people()
        self._make_rooms()
        self._make_studies()
        self._make_exams()
        close_rooms()

    def fill(self, text):
        """Puts each thing in place of its name. An order, an invitation or a new name is made afresh."""
        fresh = {
            "brokers_order": lambda: self.programs["broker"].enter(**ORDER),
            "chiefs_order": lambda: self.programs["chief"].enter(**ORDER),
            "inactive_order": lambda: self.programs["broker"].enter(**ORDER, inactive=True),
            "welcome": lambda: invite(self.people["other"]).split("/")[-2],
            "new_name": lambda: secrets.token_hex(4),
        }
        return re.sub(r"{(\w+)}", lambda at: str(fresh[at[1]]() if at[1] in fresh else self.things[at[1]]), text)

    def bearer(self, caller):
        return {"Authorization": f"Bearer {self.programs[caller].token}"} if caller in self.programs else {}

    def call(self, caller, method, path, sent=""):
        """As a browser would, or under /api/v1/ as a program. Redirects are not followed."""
        browser, body, by_token = self.browsers[caller], fields(sent), path.startswith("/api/v1/")
        if by_token or path.endswith(("/actions/", "/preferences/")):
            headers = self.bearer(caller) if by_token else {}
            return browser.generic(method, path, json.dumps(body) if body else "", "application/json", headers=headers)
        if "file" in body:
            body["file"] = SimpleUploadedFile(body["file"], SOURCE.encode())
        return getattr(browser, method.lower())(path, body)

    def places(self, row):
        """Where each caller who has a screen in a row's room makes their requests."""
        seat = f"/rooms/{self.things[row.verb]}/"
        return {"broker": seat, "chief": seat, "owner": f"{seat}desk/"}

    def leaks(self, caller, text):
        """The names and codes in the text, other than the caller's own."""
        return [one for whose, kept in self.secrets.items() if whose != caller for one in kept if one in text]

    def assert_request_refused(self, caller, row, answer):
        assert answer.rule in ({"unreadable_request"} if row in table.EXTRAS else NO_RIGHT), (caller, answer)
        assert self.leaks(caller, answer.html) == []

    def begin_sitting(self):
        """The broker begins an exam of a question and a task, and opens the task."""
        attempt = start_exam(make_exam(self._klass, questions=1, tasks=1), self.people["broker"])
        task = attempt.items.exclude(scenario="").get()
        self.call("broker", "GET", f"/exams/attempts/{attempt.pk}/{task.number}/")
        task.refresh_from_db()
        self.things |= {
            "sitting": attempt.pk,
            "asked": attempt.items.get(scenario="").number,
            "task": task.room_id,
            "task_run": hub.read(task.room_id, lambda state: state.run),
        }
        close_rooms()
        assert task.room.runs.get().pages.exists(), "With no journal, its replay would be refused for that alone."

    def _make_people(self):
        owner, other = (User.objects.create_user(name, password=PASSWORD) for name in ("owner", "other"))
        self._klass = owner.classes.create(name="Autumn", code=free_join_code())
        self._other_klass = other.classes.create(name="Evening", code=free_join_code())
        students = {who: self._klass.students.create(name=name, on_roster=True) for who, name in NAMES.items()}
        stranger = self._other_klass.students.create(name="Selin Tan", on_roster=True)
        self.people = {"guest": None, "stranger": stranger, "other": other, "owner": owner, **students}
        self.browsers = {caller: browser_of(self.people[caller]) for caller in CALLERS}
        self.secrets = {who: [*one.name.split(), one.code, one.written_code] for who, one in students.items()}
        self.secrets["class"] = [self._klass.code, self._klass.written_code]
        invite(owner)
        self.things |= {
            "klass": self._klass.pk,
            "other_klass": self._other_klass.pk,
            "invitation": owner.invitations.get().pk,
            "student": students["broker"].pk,
        }

    def _make_rooms(self):
        people = self.people
        trading = SOURCE.replace("09:20", "10:00").replace("seed = 7", "seed = 8")  # no student may fork an opening
        equity, replayed, room = (
            setup.open_class_room(people["owner"], "Hall", one) for one in (EQUITY, trading, SOURCE)
        )
        roles = {"broker": ("AAA", "broker"), "chief": ("AAA", "chief_broker"), "deniz": ("ZZZ", "broker")}
        for one in (equity, replayed, room):
            seats = {who: seat_in(one, people[who], *role) for who, role in roles.items()}
        other_room = setup.open_class_room(people["other"], "Annex", SOURCE)
        holders = people | seats | {"stranger": seat_in(other_room, people["stranger"])}
        self.programs = {who: InProcessProgram("", tokens.issue(holders[who]), room.pk) for who in CALLERS[1:]}
        credential, run = credentials.issue(room, "fix", "ZZZ", None, inactivates=False), replayed.runs.get()
        self.call("owner", "POST", f"/rooms/{room.pk}/desk/save/")
        self.call("owner", "POST", "/demo/")
        self.call("broker", "POST", f"/replays/{run.pk}/fork/", f"at={run.clock}")
        demo = Room.objects.get(kind="demo")
        demo.runs.update(running=False)
        self.secrets["room"] = [room.code, room.written_code, credential.password]
        self.things |= {
            "room": room.pk,
            "viop": room.pk,
            "open": replayed.pk,
            "equity": equity.pk,
            "room_code": room.code,
            "run": run.pk,
            "moment": run.clock,
            "user": seats["broker"].user,
            "deniz": seats["deniz"].user,
            "seat": replayed.seats.get(person=people["broker"]).pk,
            "fork": people["broker"].rooms.get().pk,
            "credential": credential.pk,
            "scenario": SavedScenario.objects.get().pk,
            "demo": demo.pk,
            "other_room": other_room.pk,
            "other_room_code": other_room.code,
            "other_run": other_room.runs.get().pk,
        }

    def _make_studies(self):
        self.call("owner", "POST", self.fill("/trainer/classes/{klass}/progress/"), self.fill("lesson={lesson}"))
        self.call("broker", "POST", self.fill("/lessons/{lesson}/"))
        self.things["assignment"] = Assignment.objects.get().pk
        self.things["lesson_room"] = self.people["broker"].rooms.get(kind="lesson").pk

    def _make_exams(self):
        exam, draft = (make_exam(self._klass, questions=2) for _ in range(2))
        attempt = start_exam(exam, self.people["broker"])
        hand_in(attempt)
        self.call("owner", "POST", f"/trainer/exams/{exam.pk}/results/")
        builder = self.call("owner", "GET", f"/trainer/classes/{self._klass.pk}/exams/")
        self.things |= {
            "exam": exam.pk,
            "draft": draft.pk,
            "other_exam": make_exam(self._other_klass, questions=2).pk,
            "exam_terms": json.dumps(exams.fields(builder.text)),
            "question": draft.own_questions.create(text="When", options=["Now", "Later"], right=0).pk,
            "attempt": attempt.pk,
            "slot": attempt.items.earliest("slot").slot,
            "certificate": attempt.certificates.get().pk,
            "certificate_token": attempt.certificates.get().token,
        }


def each(rows):
    return pytest.mark.parametrize("row", rows, ids=str)


def message(row, sent):
    """What a screen sends for a row of requests or of forms."""
    if "/" not in row.what:
        return {"do": row.what, **fields(sent)}
    tool, form = row.what.split("/")
    return {"do": "submit", "tool": tool, "form": form, "fields": fields(sent)}


def was_taken(answer):
    return answer.ok or answer.rule not in {*NO_RIGHT, *NOT_TAKEN, "not_saved"}


@contextmanager
def nothing_changes():
    before = _stored()
    yield
    assert _stored() ^ before == set()


def _stored():
    """All that the database holds, but for what moves by itself and the journal's notes of refusals."""
    held = set()
    for model in apps.get_models(include_auto_created=True):
        if model is Run:
            rows = Run.objects.values_list("pk", "room", "scenario", "seed", "start", "clock", "speed", "running")
        elif model._meta.db_table == "rooms_page":
            pages = model.objects.values_list("run", "number", "entries")
            rows = [(run, number) for run, number, entries in pages if _did_something(entries)]
        else:
            rows = () if model._meta.db_table in ("exams_pulse", "auth_permission") else model.objects.values_list()
        held |= {(model._meta.label, repr(row)) for row in rows}
    return held


@cache
def _did_something(entries):
    return any(event["event"] != "Refused" for entry in json.loads(entries) for event in entry.get("events", ()))
