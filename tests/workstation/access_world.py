"""The people and things that `access_table.py` names, and the product's own lists of its ways in."""

import json
import re
import secrets
import sqlite3
import subprocess
import sys
from contextlib import closing

from tests.workstation.access_table import CALLERS, fields
from tests.workstation.steps import STOCK
from tools import exams
from tools.classes import add_students, class_code, make_class, sign_in
from tools.clients import PASSWORD, Visitor
from tools.server import environment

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
SERVE = """
import runpy
from django.contrib.auth.hashers import PBKDF2PasswordHasher
PBKDF2PasswordHasher.iterations = 1  # at full strength, signing in would be a fifth of the walk
runpy.run_module("viop_site", run_name="__main__")
"""
SURVEY = """
import django, json; django.setup()
from django.urls import get_resolver
from viop_site.urls import sockets
from workstation.api.calls import ENDPOINTS
from workstation.api.openapi import BASE
from workstation.presenting.show import starting_token
from workstation.trading.requests import Request
from workstation.trading.tool import TOOLS

def routes(patterns, above="/"):
    for one in patterns:
        route = above + str(one.pattern)
        yield from routes(one.url_patterns, route) if hasattr(one, "url_patterns") else [route]

def kinds(base):
    for kind in base.__subclasses__():
        yield from (kind.__struct_config__.tag, *kinds(kind))

print(json.dumps({
    "pages": list(routes(get_resolver().url_patterns)),
    "sockets": list(routes(sockets)),
    "endpoints": [f"{one.method} {BASE}{one.path}" for one in ENDPOINTS],
    "requests": list(kinds(Request)),
    "forms": [f"{tool.name}/{form}" for tool in TOOLS.values() for form in tool.forms],
    "demo_token": starting_token(),
}))
"""


def survey(server):
    settings = environment(server.data) | {"DJANGO_SETTINGS_MODULE": "viop_site.settings"}
    return json.loads(subprocess.check_output([sys.executable, "-c", SURVEY], env=settings))


class World:
    def __init__(self, server, demo_token):
        self.server = server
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
            "demo_token": demo_token,
        }
        self._make_people()
        self._make_rooms()
        self._make_studies()
        self._make_exams()

    def fill(self, text):
        """Puts each thing in place of its name. An order, an invitation or a new name is made afresh."""
        fresh = {
            "brokers_order": lambda: self.programs["broker"].enter(**ORDER),
            "chiefs_order": lambda: self.programs["chief"].enter(**ORDER),
            "inactive_order": lambda: self.programs["broker"].enter(**ORDER, inactive=True),
            "welcome": lambda: _invite(self._host),
            "new_name": lambda: secrets.token_hex(4),
        }
        return re.sub(r"{(\w+)}", lambda at: str(fresh[at[1]]() if at[1] in fresh else self.things[at[1]]), text)

    def bearer(self, caller):
        return {"Authorization": f"Bearer {self.programs[caller].token}"} if caller in self.programs else {}

    def call(self, caller, method, path, sent=""):
        """As a browser would, or under /api/v1/ as a program. Redirects are not followed."""
        visitor, body = self.callers[caller], fields(sent)
        by_token = path.startswith("/api/v1/")
        headers = self.bearer(caller) if by_token else {"X-CSRFToken": visitor.http.cookies["csrftoken"]}
        if "file" in body:
            options = {"files": {"file": (body["file"], SOURCE.encode())}}
        else:
            options = {"json" if by_token or path.endswith("/actions/") else "data": body or None}
        return visitor.http.request(method, path, headers=headers, follow_redirects=False, **options)

    def leaks(self, caller, text):
        """The names and codes in the text, other than the caller's own."""
        return [one for whose, kept in self.secrets.items() if whose != caller for one in kept if one in text]

    def stored(self):
        """All that the database holds, but for what moves by itself and the journal's notes of refusals."""
        with closing(sqlite3.connect(self.server.data / "viop.sqlite3", timeout=30)) as database:
            database.execute("BEGIN")
            tables = {name for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")}
            tables -= {"exams_pulse", "sqlite_sequence", "rooms_page", "django_migrations", "auth_permission"}
            held = {name: database.execute(f"SELECT * FROM {name}").fetchall() for name in tables}
            held["rooms_run"] = database.execute(
                "SELECT id, room_id, scenario, seed, start, clock, speed, running FROM rooms_run"
            ).fetchall()
            held["journal"] = database.execute(
                """SELECT page.run_id, page.number FROM rooms_page page WHERE EXISTS (
                    SELECT 1 FROM json_each(page.entries) entry, json_each(entry.value, '$.events') event
                    WHERE json_extract(event.value, '$.event') IS NOT 'Refused')"""
            ).fetchall()
        return held

    def begin_sitting(self):
        """The broker begins an exam of a question and a task, and opens the task."""
        owner, broker = self.callers["owner"], self.callers["broker"]
        exam = exams.set_exam(owner, self.things["klass"], {"auction-questions": 1, "entry-tasks": 1})
        sitting = exams.start(broker, exam)
        item = "SELECT number FROM exams_item WHERE attempt_id = ? AND (scenario = '') = ?"
        task = _number(broker.get(f"/exams/attempts/{sitting}/{self._one(item, sitting, False)}/"))
        with broker.terminal(f"/exams/tasks/{task}/") as screen:
            run = screen.facts["run"]
        self.things |= {"sitting": sitting, "asked": self._one(item, sitting, True), "task": task, "task_run": run}

    def _make_people(self):
        url = self.server.url
        owner = Visitor(url).make_trainer(self.server.first_trainer_link, "owner")
        other = Visitor(url).make_trainer(f"/trainer/welcome/{_invite(owner)}/", "other")
        _invite(owner)
        self._host = Visitor(url).sign_in("other")  # invites, whoever the callers have become
        klass, other_klass = make_class(owner, "Autumn"), make_class(other, "Evening")
        codes = add_students(owner, klass, NAMES.values())
        stranger = sign_in(url, add_students(other, other_klass, ["Selin Tan"])["Selin Tan"])
        broker, chief, self._deniz = (sign_in(url, codes[name]) for name in NAMES.values())
        self.callers = dict(zip(CALLERS, (Visitor(url), stranger, broker, chief, other, owner), strict=True))
        self.callers["guest"].get("/")
        self.secrets = {who: [*name.split(), *_spellings(codes[name])] for who, name in NAMES.items()}
        self.secrets["class"] = _spellings(class_code(owner, klass))
        self.things |= {
            "klass": klass,
            "other_klass": other_klass,
            "invitation": self._one("SELECT max(id) FROM control_invitation"),
            "student": self._one("SELECT id FROM rooms_person WHERE name = ?", NAMES["broker"]),
        }

    def _make_rooms(self):
        _, stranger, broker, chief, other, owner = self.callers.values()
        trading = SOURCE.replace("09:20", "10:00").replace("seed = 7", "seed = 8")  # no student may fork an opening
        equity, replayed, room = (owner.make_room(source=source) for source in (EQUITY, trading, SOURCE))
        for one in (equity, replayed, room):
            for visitor, name in zip((broker, chief, self._deniz), NAMES.values(), strict=True):
                visitor.join(one, name)
            with owner.terminal(one.desk) as desk:
                users = {who: desk.user(name) for who, name in NAMES.items()}
                desk.do("assign", user=users["broker"], member="AAA", role="broker")
                desk.do("assign", user=users["chief"], member="AAA", role="chief_broker")
                desk.do("assign", user=users["deniz"], member="ZZZ", role="broker")
        other_room = other.make_room(source=SOURCE)
        with stranger.join(other_room, "Selin Tan").terminal() as screen:
            other_run = screen.facts["run"]
        owner.submit(f"{room.seat}gateways/", role="fix", member="ZZZ").raise_for_status()
        owner.submit(f"{room.desk}save/").raise_for_status()
        demo = _number(owner.submit("/demo/"))
        with owner.terminal(f"/rooms/{demo}/projector/") as projector:
            projector.do("clock", running=False)
        ((run, moment),) = exams.sql(self.server, "SELECT id, clock FROM rooms_run WHERE room_id = ?", replayed.id)
        self.programs = {
            "stranger": stranger.program(other_room.id),
            "broker": broker.program(room.id),
            "chief": chief.program(room.id),
            "other": other.program(),
            "owner": owner.program(),
        }
        self.secrets["room"] = [*_spellings(room.code), self._one("SELECT password FROM gateways_credential")]
        self.things |= {
            "room": room.id,
            "viop": room.id,
            "open": replayed.id,
            "equity": equity.id,
            "room_code": _spellings(room.code)[-1],
            "run": run,
            "moment": moment,
            "user": users["broker"],
            "deniz": users["deniz"],
            "seat": self._one("SELECT min(id) FROM rooms_seat WHERE room_id = ?", replayed.id),
            "fork": _number(broker.submit(f"/replays/{run}/fork/", at=str(moment))),
            "credential": self._one("SELECT id FROM gateways_credential"),
            "scenario": self._one("SELECT id FROM authoring_savedscenario"),
            "demo": demo,
            "other_room": other_room.id,
            "other_room_code": _spellings(other_room.code)[-1],
            "other_run": other_run,
        }

    def _make_studies(self):
        lesson = self.things["lesson"]
        self.callers["owner"].submit(self.fill("/trainer/classes/{klass}/progress/"), lesson=lesson)
        self.things["assignment"] = self._one("SELECT id FROM learning_assignment")
        self.things["lesson_room"] = _number(self.callers["broker"].submit(f"/lessons/{lesson}/"))

    def _make_exams(self):
        _, _, broker, _, other, owner = self.callers.values()
        klass, plan = self.things["klass"], {"auction-questions": 2}
        exam, draft = (exams.set_exam(owner, klass, plan, organisation="Academy") for _ in range(2))
        question = {"text": "When", "option-A": "Now", "option-B": "Later", "right": "A"}
        owner.submit(f"/trainer/exams/{draft}/questions/", **question)
        attempt = exams.start(broker, exam)
        exams.answer(broker, attempt, self.server)
        exams.hand_in(broker, attempt)
        owner.submit(f"/trainer/exams/{exam}/results/")
        self.things |= {
            "exam": exam,
            "draft": draft,
            "other_exam": exams.set_exam(other, self.things["other_klass"], plan),
            "exam_terms": json.dumps(exams.fields(owner.get(f"/trainer/classes/{klass}/exams/").text)),
            "question": self._one("SELECT id FROM exams_ownquestion"),
            "attempt": attempt,
            "slot": self._one("SELECT min(slot) FROM exams_item"),
            "certificate": self._one("SELECT id FROM exams_certificate"),
            "certificate_token": self._one("SELECT token FROM exams_certificate"),
        }

    def _one(self, query, *values):
        ((value,),) = exams.sql(self.server, query, *values)
        return value


def _invite(trainer):
    return re.findall(r"/welcome/([\w-]+)/", trainer.submit("/trainer/trainers/").text)[0]


def _number(page):
    """The number in the address that a request led to."""
    return int(re.findall(r"\d+", page.raise_for_status().url.path)[0])


def _spellings(code):
    """As it is shown, and as it is stored."""
    return [code.strip(), re.sub(r"\W", "", code)]
