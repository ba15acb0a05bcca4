"""What most people do with the product, done once against an installed `viop` command."""

import json
import subprocess
from pathlib import Path

from engine.simulation import bundled
from tools import classes, exams
from tools.clients import Visitor
from tools.server import Server, environment

WORKBOOK = Path(__file__).parents[1] / "tests/workstation/tables/master/viopms_20261221.xlsx"
CONTRACT = "F_XU0301226"


def run(viop: Path, scratch: Path) -> None:
    with Server(scratch / "data", (str(viop), "serve")) as server:
        try:
            trainer = Visitor(server.url).make_trainer(server.first_trainer_link)
            trade_through_an_opening(trainer)
            sit_an_exam(trainer, server)
            assert "Traceback" not in server.output
        except Exception as error:
            error.add_note(f"The server printed:\n{server.output}")
            raise

    def printed(*arguments: str | Path) -> str:
        return subprocess.check_output([viop, *arguments], cwd=scratch, env=environment(server.data), encoding="utf-8")

    assert CONTRACT in printed("contracts", WORKBOOK)
    (scenario := scratch / "opening.toml").write_text(bundled.source("opening"), "utf-8")
    assert json.loads(printed("run", scenario, "--json"))["trades"]


def trade_through_an_opening(trainer: Visitor) -> None:
    room = trainer.make_room("empty")
    desk = trainer.program()
    desk.room = room.id
    with (
        Visitor(trainer.url).join(room, "Ayşe").terminal() as buyer,
        Visitor(trainer.url, "tr").join(room, "Burak").terminal() as seller,
    ):
        desk("POST", "clock", to="09:21:00")
        buyer.do("enter", contract=CONTRACT, side="buy", quantity="10", price="13900")
        seller.do("enter", contract=CONTRACT, side="sell", quantity="10", price="13900")
        desk("POST", "clock", to="09:31:00")
        buyer.wait(lambda: "13,900" in buyer.text("trades"))
        seller.wait(lambda: "13.900" in seller.text("trades"))
    trainer.get(f"{room.seat}reports/").raise_for_status()


def sit_an_exam(trainer: Visitor, server: Server) -> None:
    klass = classes.make_class(trainer, "Autumn")
    student = classes.sign_in(server.url, classes.add_students(trainer, klass, ["Can Er"])["Can Er"])
    attempt = exams.start(student, exams.set_exam(trainer, klass, {"auction-questions": 1}))
    exams.answer(student, attempt, server)
    exams.hand_in(student, attempt)
    assert exams.sql(server, "SELECT score FROM exams_attempt WHERE id = ?", attempt) == [(100,)]
