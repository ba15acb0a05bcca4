"""Make the data folder that stands for this release, with what its pages and API must go on showing.

python -m tools.released tests/released/VERSION
"""

import gzip
import json
import socket
import subprocess
import sys
import tempfile
from datetime import timedelta
from pathlib import Path
from typing import Any

from engine.simulation.reading import read_scenario
from tools import classes, exams
from tools.clients import Program, Visitor
from tools.server import SERVE, Server, environment
from workstation.gateways import soup
from workstation.gateways.ouch.messages import ENTER

CASES = Path(__file__).resolve().parent.parent / "tests" / "engine" / "cases"
ASKED = ("orders", "trades", "positions", "reports/trades")


def shown(desk: Program, room: int) -> dict[str, Any]:
    return {path: Program(desk.url, desk.token, room)("GET", path) for path in ASKED}


def _rooms(desk: Program) -> dict[int, dict[str, Any]]:
    """Every self-checking scenario, played to its end, which brings nearly every kind of command and event."""
    found = {}
    for case in sorted(CASES.rglob("*.toml")):
        source = case.read_text("utf-8")
        end = read_scenario(source).step_moments()[-1] + timedelta(seconds=1)
        room = Program(desk.url, desk.token, desk("POST", name=case.stem, source=source)["id"])
        room.call("POST", "clock", to=f"{end:%H:%M:%S}", day=f"{end:%Y-%m-%d}")
        found[room.room or 0] = shown(desk, room.room or 0)
    return found


def _school(server: Server, trainer: Visitor) -> dict[str, Any]:
    klass = classes.make_class(trainer, "Güz sınıfı")
    codes = classes.add_students(trainer, klass, ["Ayşe Işık", "Can Er"])
    student, exam = (
        classes.sign_in(server.url, codes["Ayşe Işık"]),
        exams.set_exam(trainer, klass, organisation="Örnek Akademi", pass_mark="50"),
    )
    student.submit("/lessons/day/").raise_for_status()
    student.submit(student.get("/drills/auction/").url.path, give_up="on").raise_for_status()
    trainer.submit("/trainer/scenarios/news/copy/").raise_for_status()
    attempt = exams.start(student, exam)
    exams.answer(student, attempt, server)
    exams.hand_in(student, attempt)
    trainer.submit(f"/trainer/exams/{exam}/results/", do="release").raise_for_status()
    ((certificate,),) = exams.sql(server, "SELECT token FROM exams_certificate")
    return {
        "code": codes["Ayşe Işık"],
        "exam": exam,
        "certificate": certificate,
        "results": trainer.get(f"/trainer/exams/{exam}/results.csv").text,
    }


def _gateway(server: Server, trainer: Visitor, desk: Program) -> dict[str, Any]:
    """An OUCH session with one order, which was accepted."""
    room = Program(desk.url, desk.token, desk("POST", scenario="empty")["id"])
    room("POST", "clock", to="09:21:00")
    trainer.submit(f"/rooms/{room.room}/gateways/", do="issue", role="ouch", member="AAA")
    ((name, password),) = exams.sql(server, "SELECT name, password FROM gateways_credential")
    login = soup.LOGIN.pack(user=name, password=password, number="1")
    with socket.create_connection(("127.0.0.1", server.ports["ouch"])) as line, line.makefile("rb") as file:
        line.sendall(
            soup.packet(b"L", login[1:])
            + soup.packet(b"U", ENTER.pack(token="T1", book=1, side="B", quantity=5, price=13900))
        )
        accepted = next(raw for raw in iter(lambda: file.read(int.from_bytes(file.read(2))), b"") if raw[:1] == b"S")
    return {"name": name, "password": password, "accepted": accepted.hex()}


def main(folder: Path) -> None:
    folder.mkdir(parents=True)
    with tempfile.TemporaryDirectory() as scratch, Server(Path(scratch, "data"), gateways=["ouch"]) as server:
        trainer = Visitor(server.url).make_trainer(server.first_trainer_link)
        desk = trainer.program()
        expected = {
            "token": desk.token,
            "rooms": _rooms(desk),
            **_school(server, trainer),
            "ouch": _gateway(server, trainer, desk),
        }
        subprocess.run([*SERVE[:-1], "backup", folder / "backup.zip"], env=environment(server.data), check=True)
    (folder / "expected.json.gz").write_bytes(gzip.compress(json.dumps(expected).encode()))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
