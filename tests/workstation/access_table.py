"""Who is let in where. Whoever a row does not name must be refused.

`test_access_walk.py` holds the pages to it, and `test_access_sockets.py` the sockets.

The callers are a `guest`, a `stranger` (a student in the other trainer's class and room), a `broker` in the room, the
`chief` broker of the same firm, the `other` trainer and the `owner`. The lesson, the fork, the attempts and the
certificate are the broker's, and the rest is the owner's. A name in braces is one of the things in `access_world.py`,
and those that begin with `other_` are the other trainer's.

A row is: what is called | who is let in | what is sent, as `name=text` or as JSON. Rows are walked in order.
"""

import json
from typing import NamedTuple

CALLERS = ("guest", "stranger", "broker", "chief", "other", "owner")
GROUPS = {
    "anyone": CALLERS,
    "students": ("stranger", "broker", "chief"),
    "seats": ("broker", "chief"),
    "trainers": ("other", "owner"),
    "nobody": (),
}


class Row(NamedTuple):
    verb: str
    what: str
    let_in: tuple[str, ...]
    sent: str

    def __str__(self):
        return f"{self.verb} {self.what} {self.sent}".strip()

    @property
    def refused(self):
        return [caller for caller in CALLERS if caller not in self.let_in]


def rows(table):
    """A line with several verbs is a row for each. A GET sends nothing."""
    found = []
    for line in table.strip().splitlines():
        if line:
            called, who, sent = (cell.strip() for cell in f"{line}|".split("|")[:3])
            *verbs, what = called.split()
            let_in = tuple(caller for name in who.split() for caller in GROUPS.get(name, [name]))
            assert verbs and let_in == tuple(filter(CALLERS.__contains__, let_in)), line
            found += [Row(verb, what, let_in, "" if verb == "GET" else sent) for verb in verbs]
    return found


def fields(sent):
    return json.loads(sent) if sent.startswith("{") else dict(pair.split("=") for pair in sent.split())


PAGES = rows("""
GET      /                                                         | anyone
GET      /language/                                                | anyone
GET      /rules/                                                   | anyone
GET      /join/                                                    | anyone
GET      /join/{room_code}/                                        | anyone
GET      /demo/                                                    | anyone
GET      /api/                                                     | anyone
GET      /api/openapi.json                                         | anyone
GET      /fix/{dictionary}                                         | anyone
GET      /drills/                                                  | anyone
GET      /drills/{drill}/                                          | anyone
GET      /drills/{drill}/{number}/                                 | anyone
GET      /lab/                                                     | anyone
POST     /lab/                                                     | anyone | book= tick=0.01 rules=viop
GET      /lab/?room={room}                                         | seats owner
GET      /lessons/                                                 | anyone
GET      /lessons/{lesson}/                                        | anyone
GET      /lessons/rooms/{lesson_room}/                             | broker
GET      /lessons/rooms/{room}/                                    | nobody

GET      /rooms/{room}/                                            | seats
GET      /rooms/{fork}/                                            | broker
GET      /rooms/{lesson_room}/                                     | nobody
POST     /rooms/{room}/actions/                                    | seats  | {"do": "cancel_all"}
GET      /rooms/{room}/rules/                                      | seats owner
GET      /rooms/{room}/reports/                                    | seats owner
GET      /rooms/{room}/reports/?report=orders&as=csv               | seats owner
GET      /rooms/{room}/desk/                                       | owner
POST     /rooms/{room}/desk/actions/                               | owner  | {"do": "announce", "text": "Hello"}
GET      /rooms/{room}/desk/seat/?seat={deniz}                     | owner
POST     /preferences/                                             | students trainers | {"sounds": true}
GET      /rooms/{room}/desk/codes/                                 | owner
POST     /rooms/{room}/desk/save/                                  | owner
GET      /rooms/{room}/projector/                                  | owner
GET      /rooms/{demo}/projector/                                  | owner
GET POST /rooms/{room}/gateways/                                   | owner  | role=ouch member=ZZZ
GET      /rooms/{room}/gateways/{credential}/                      | owner
GET      /rooms/{other_room}/gateways/{credential}/                | nobody

GET      /replays/                                                 | anyone
GET      /replays/{run}/                                           | seats owner
POST     /replays/{run}/fork/                                      | seats owner | at={moment}
GET      /replays/{run}/seats/{seat}/                              | owner
POST     /replays/{run}/seats/{seat}/fork/                         | owner  | at={moment}
GET      /replays/{other_run}/seats/{seat}/                        | nobody

GET      /trainer/sign-in/                                         | anyone
GET      /trainer/welcome/{welcome}/                               | anyone
GET POST /trainer/welcome/{nonsense}/                              | nobody | username=intruder password={password}
GET POST /trainer/                                                 | trainers | scenario=empty
GET POST /trainer/trainers/                                        | trainers
GET      /trainer/scenarios/                                       | trainers
POST     /trainer/scenarios/                                       | trainers | file={source}
GET POST /trainer/scenarios/new/                                   | trainers
GET POST /trainer/scenarios/{scenario}/                            | owner
POST     /trainer/scenarios/{scenario}/open/                       | owner
POST     /trainer/scenarios/{bundled}/open/                        | owner  | class={klass}
POST     /trainer/scenarios/{scenario}/copy/                       | owner
GET      /trainer/scenarios/{scenario}/download/                   | owner

GET POST /trainer/classes/                                         | trainers | name=Spring
GET POST /trainer/classes/{klass}/                                 | owner  | name=Winter
POST     /trainer/classes/{klass}/joining/                         | owner
POST     /trainer/classes/{klass}/edition/                         | owner  | era=rulebook
GET      /trainer/classes/{klass}/delete/                          | owner
GET POST /trainer/classes/{klass}/students/                        | owner  | names=Ece
GET      /trainer/classes/{klass}/cards/                           | owner
GET POST /trainer/classes/{klass}/progress/                        | owner  | drill-auction=3
GET POST /trainer/classes/{klass}/students/{student}/              | owner  | number=17
POST     /trainer/classes/{klass}/students/{student}/confirm/      | owner
GET      /trainer/classes/{klass}/students/{student}/card/         | owner
GET      /trainer/classes/{klass}/students/{student}/export/       | owner
GET      /trainer/classes/{klass}/students/{student}/erase/        | owner
GET POST /trainer/classes/{other_klass}/students/{student}/        | nobody | number=18
POST     /trainer/classes/{other_klass}/students/{student}/confirm/ | nobody
GET      /trainer/classes/{other_klass}/students/{student}/card/   | nobody
GET      /trainer/classes/{other_klass}/students/{student}/export/ | nobody
POST     /trainer/classes/{other_klass}/students/{student}/reissue/ | nobody
GET POST /trainer/classes/{other_klass}/students/{student}/erase/  | nobody

GET      /trainer/exams/                                           | trainers
GET POST /trainer/classes/{klass}/exams/                           | owner  | {exam_terms}
GET POST /trainer/exams/{exam}/                                    | owner  | do=extra person={student} extra=0
GET      /trainer/exams/{exam}/live/                               | owner
GET POST /trainer/exams/{exam}/settings/                           | owner  | do=copy class={klass}
POST     /trainer/exams/{other_exam}/settings/                     | nobody | do=copy class={klass}
GET      /trainer/exams/{exam}/sample/                             | owner
GET POST /trainer/exams/{draft}/questions/                         | owner  | text=Why option-A=a option-B=b right=A
GET POST /trainer/exams/{draft}/questions/{question}/              | owner  | text=How option-A=a option-B=b right=B
GET POST /trainer/exams/{other_exam}/questions/{question}/         | nobody | text=Who option-A=a option-B=b right=B
GET POST /trainer/exams/{exam}/results/                            | owner
GET      /trainer/exams/{exam}/results.xlsx                        | owner
GET      /trainer/exams/{exam}/results.csv                         | owner
GET POST /trainer/exams/{exam}/items/{slot}/                       | owner  | score=90 reason=Faulty
GET POST /trainer/exams/attempts/{attempt}/                        | owner  | item=1 score=95 reason=Appeal
GET POST /trainer/exams/{exam}/certificates/                       | owner  | do=issue certificate={certificate}
GET      /trainer/exams/{exam}/certificates/print/                 | owner
GET      /trainer/classes/{klass}/certificates/                    | owner
GET      /certificates/{certificate_token}/                        | anyone
GET      /certificates/{certificate_token}/print/                  | anyone
GET      /certificates/{nonsense}/                                 | nobody
GET      /exams/                                                   | students
GET      /exams/attempts/{attempt}/result/                         | broker
""")

# Each caller sends their own token, and their cookies too. The guest has no token.
API = rows("""
GET    /api/v1/rooms                                           | students trainers
POST   /api/v1/rooms                                           | trainers    | {"scenario": "empty"}
GET    /api/v1/rooms/{room}                                    | seats owner
GET    /api/v1/rooms/{lesson_room}                             | nobody
POST   /api/v1/rooms/{room}/clock                              | owner       | {"speed": 2}
POST   /api/v1/rooms/{room}/seats                              | owner       | {"name": "Robot", "member": "ZZZ"}
GET    /api/v1/rooms/{room}/contracts                          | seats owner
GET    /api/v1/rooms/{room}/contracts/{contract}/book          | seats owner
GET    /api/v1/rooms/{room}/contracts/{contract}/trades        | seats owner
GET    /api/v1/rooms/{room}/orders                             | seats owner
POST   /api/v1/rooms/{room}/orders                             | seats       | {api_order}
GET    /api/v1/rooms/{room}/orders/{brokers_order}             | seats owner
PATCH  /api/v1/rooms/{room}/orders/{brokers_order}             | seats       | {"quantity": 1}
PATCH  /api/v1/rooms/{room}/orders/{chiefs_order}              | chief       | {"quantity": 1}
POST   /api/v1/rooms/{room}/orders/{brokers_order}/inactivate  | seats owner
POST   /api/v1/rooms/{room}/orders/{inactive_order}/activate   | seats
DELETE /api/v1/rooms/{room}/orders/{brokers_order}             | seats owner
DELETE /api/v1/rooms/{room}/orders                             | seats owner
GET    /api/v1/rooms/{room}/trades                             | seats owner
GET    /api/v1/rooms/{room}/positions                          | seats owner
GET    /api/v1/rooms/{room}/reports/{report}                   | seats owner
GET    /api/v1/{nonsense}                                      | nobody
""")

SOCKETS = rows("""
seat      /rooms/{room}/socket/                | seats
desk      /rooms/{room}/desk/socket/           | owner
mirror    /rooms/{room}/desk/seat/socket/?seat={deniz} | owner
projector /rooms/{room}/projector/socket/      | owner
projector /rooms/{demo}/projector/socket/      | owner
lesson    /lessons/rooms/{lesson_room}/socket/ | broker
seat      /rooms/{lesson_room}/socket/         | nobody
replay    /replays/{run}/socket/               | seats owner
replay    /replays/{run}/seats/{seat}/socket/  | owner
stream    /api/v1/rooms/{room}/stream          | seats owner
""")

# What a seat or the desk may ask for in a room. To be let in is not to be refused for want of a right: the market
# may still say no. The first word is the room: `viop` is in order collection, `open` in continuous trading, and
# `equity` in the other market. The broker and the chief are of the firm AAA.
REQUESTS = rows("""
viop enter         | seats       | contract={contract} side=buy quantity=2 price=8.10
viop paste         | seats       | contract={contract} text=buy;2;8.10
viop preview       | seats owner | {"of": {"do": "enter", "contract": "{contract}", "side": "buy", "quantity": "2"}}
viop amend         | seats       | {"order": {brokers_order}, "quantity": "1"}
viop amend         | chief       | {"order": {chiefs_order}, "quantity": "1"}
viop inactivate    | seats owner | {"order": {brokers_order}}
viop activate      | seats       | {"orders": [{inactive_order}]}
viop cancel        | seats owner | {"order": {brokers_order}}
viop cancel_all    | seats owner
viop request_quote | seats owner | contract={contract}
viop submit        | seats       | {"tool": "connection", "form": "choose", "fields": {"inactivates": "false"}}
viop reveal        | owner       | {"shown": true}
viop announce      | owner       | text=Hello
viop assign        | owner       | user={deniz} role=chief_broker
viop clock         | owner       | {"running": false, "speed": 5}
viop go_to         | owner       | time=09:20:00
viop skip          | owner
viop again         | owner       | {"in_collection": true}
""")

FORMS = rows("""
viop   accounts/open        | owner       | member=AAA number=7
viop   accounts/assign      | chief owner | user={user} account=GLOBAL given=true
viop   applications/apply   | seats       | order={brokers_order}
viop   connection/choose    | seats       | inactivates=false
viop   debrief/show         | owner       | shown=true
viop   decisions/decide     | owner       | order=1
viop   flexible/create      | seats       | series=O_XU030E expiry=2026-12-28 strike=14100
viop   accounts/opening     | owner       | accounts_wait=false
viop   auction/call         | owner       | minutes=5
viop   recovery/lose        | owner
viop   recovery/recover     | owner
viop   halts/halt           | owner       | state=VIOP_ARA
viop   halts/resume         | owner
viop   hours/move           | owner       | state=VIOP_ACS_ESLESTIRME to=09:40
viop   limits/limits        | chief owner | user={user} max_quantity=500
viop   limits/kill          | chief owner | user={user} killed=false
viop   makers/appoint       | owner       | member=AAA series=F_GARAN appointed=true
viop   makers/oblige        | owner       | contract={contract} spread=0.05 quantity=10
viop   margin/deposit       | seats owner | member=AAA account=GLOBAL amount=1000
viop   margin/deposit       | owner       | member=ZZZ account=GLOBAL amount=1000
viop   members/suspend      | owner       | member=ZZZ suspended=true
viop   parameters/parameter | owner       | name=maintenance value=75
viop   parameters/blocking  | owner       | calls_block=false
viop   parameters/positions | owner       | underlying=GARAN investor=100000
viop   prices/widen         | owner       | contract={contract} percent=20
viop   prices/correct       | owner       | contract={contract} price=8.21
viop   prices/spot          | owner       | contract={contract} price=8.21
viop   prices/fix           | owner       | contract={contract} price=8.21
viop   prices/adjust        | owner       | contract={contract} ratio=2
viop   quoting/quote        | nobody      | contract={contract} bid=8.10 bid_quantity=5
open   reports/report       | seats       | contract={contract} side=buy quantity=10000 price=8.20 counterparty=ZZZ
viop   transfers/move       | seats       | trade=1 side=buy account=GLOBAL
viop   transfers/give_up    | seats       | trade=1 side=buy member=ZZZ
viop   transfers/take_up    | seats       | trade=1 side=buy accept=true
equity agreements/agree     | owner       | member=AAA taker=ZZZ
equity reports/report       | chief       | contract=GARAN.E side=buy quantity=30000 price=133.80 counterparty=ZZZ
equity index/move           | owner       | percent=1
equity breaker/band         | owner       | percent=5
equity breaker/short        | owner       | contract=GARAN.E rule=uptick
equity holdings/shares      | seats owner | member=AAA account=GLOBAL contract=GARAN.E quantity=10
equity holdings/shares      | owner       | member=ZZZ account=GLOBAL contract=GARAN.E quantity=10
equity holdings/cash        | seats owner | member=AAA account=GLOBAL amount=1000
equity holdings/cash        | owner       | member=ZZZ account=GLOBAL amount=1000
equity primary/offer        | owner       | contract=GARAN.E side=sell quantity=100 price=133.80
equity primary/hold         | owner       | contract=GARAN.E quantity=100 price=133.80 minutes=5
""")

# The requests that no room takes, in an order in which the lesson takes them.
EXTRAS = rows("""
viop hint  | nobody | {"task": 0, "count": 1}
viop reply | nobody | {"task": 0, "text": "10"}
viop next  | nobody | {"task": 0}
viop back  | nobody | {"whole": true}
viop seek  | nobody | {"step": 0}
viop jump  | nobody | to=event
""")
UNANSWERED = {"look": {"tool": "halts"}, "seen": {"number": 0}}  # every screen takes these, and they change nothing

# What the other screens take from whoever is let in to them. They refuse every other request.
_TRADING = "enter paste preview amend inactivate activate cancel cancel_all request_quote submit"
TAKES = {
    "lesson": f"{_TRADING} hint reply next back".split(),
    "task": _TRADING.split(),
    "replay": ["seek", "jump", "clock"],
    "projector": ["clock", "skip", "again"],
}

# While the broker sits an exam, with its task open.
SITTING = rows("""
GET      /exams/attempts/{sitting}/            | broker
GET POST /exams/attempts/{sitting}/time/       | broker
GET POST /exams/attempts/{sitting}/{asked}/    | broker
GET      /exams/attempts/{sitting}/result/     | nobody
GET      /trainer/exams/attempts/{sitting}/    | nobody
GET      /exams/tasks/{task}/                  | broker
GET      /rooms/{task}/                        | nobody
POST     /rooms/{task}/actions/                | nobody | {"do": "cancel_all"}
GET      /rooms/{task}/rules/                  | nobody
GET      /rooms/{task}/reports/                | nobody
GET      /rooms/{task}/desk/                   | nobody
GET      /replays/{task_run}/                  | nobody
GET      /api/v1/rooms/{task}                  | nobody
GET      /exams/attempts/{attempt}/result/     | nobody
GET      /lessons/rooms/{lesson_room}/         | nobody
GET      /rooms/{room}/                        | chief
GET      /replays/{run}/                       | chief owner
GET      /api/v1/rooms/{room}                  | chief owner
""")
SITTING_SOCKETS = rows("""
task   /exams/tasks/{task}/socket/          | broker
seat   /rooms/{task}/socket/                | nobody
desk   /rooms/{task}/desk/socket/           | nobody
replay /replays/{task_run}/socket/          | nobody
lesson /lessons/rooms/{lesson_room}/socket/ | nobody
seat   /rooms/{room}/socket/                | chief
stream /api/v1/rooms/{room}/stream          | chief owner
""")

# These end or destroy something, or change who a caller is.
LAST = rows("""
POST /exams/attempts/{sitting}/                               | broker
POST /replays/forks/{fork}/delete/                            | broker
POST /api/                                                    | seats    | for={room}
POST /api/                                                    | trainers | for=trainer
GET  /demo/{nonsense}/                                        | nobody
GET  /demo/{demo_token}/                                      | anyone
POST /demo/                                                   | anyone
POST /edition/                                                | anyone
POST /practise/                                               | anyone
POST /lessons/{lesson}/                                       | anyone
POST /drills/{drill}/{number}/                                | anyone   | give_up=1
POST /exams/{draft}/start/                                    | seats
POST /trainer/invitations/{invitation}/withdraw/              | owner
POST /trainer/scenarios/{scenario}/delete/                    | owner
POST /trainer/classes/{klass}/progress/{assignment}/withdraw/ | owner
POST /trainer/classes/{klass}/students/{student}/reissue/     | owner
POST /trainer/classes/{klass}/students/{student}/erase/       | owner
POST /rooms/{room}/delete/                                    | owner
POST /trainer/classes/{klass}/delete/                         | owner
POST /join/                                                   | anyone   | code={other_room_code}
POST /join/{other_room_code}/                                 | anyone   | name={new_name}
POST /guest-work/                                             | anyone   | mine=1
POST /trainer/welcome/{welcome}/                              | anyone   | username={new_name} password={password}
POST /trainer/sign-in/                                        | anyone   | {credentials}
POST /sign-out/                                               | anyone   | sure=1
""")
