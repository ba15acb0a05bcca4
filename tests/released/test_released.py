"""A data folder of each release opens whole. These files are never made again: a change needs a migration."""

import gzip
import json
import subprocess
from pathlib import Path

import pytest

from tests.released.corrections import correct
from tests.workstation.gateways import wire
from tools.classes import sign_in
from tools.clients import Program, Visitor, words
from tools.released import shown
from tools.server import SERVE, Server, environment


def holds(now, then):
    """A later version may add keys and columns."""
    if isinstance(then, dict):
        return all(holds(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        added_columns = then and not isinstance(then[0], dict | list) and len(now) > len(then)
        return (added_columns or len(now) == len(then)) and all(map(holds, now, then))
    return now == then


@pytest.mark.parametrize("folder", sorted(Path(__file__).parent.glob("[0-9]*")), ids=lambda folder: folder.name)
@pytest.mark.slow
def test_a_released_data_folder_opens_whole(folder, tmp_path):
    expected, data = json.loads(gzip.decompress((folder / "expected.json.gz").read_bytes())), tmp_path / "data"
    subprocess.run([*SERVE[:-1], "restore", folder / "backup.zip"], env=environment(data), check=True)
    correct(expected["rooms"], folder.name)
    with Server(data, gateways=["ouch"]) as server:
        for room, then in expected["rooms"].items():
            assert holds(shown(Program(server.url, expected["token"]), room), then), room
        rooms = [Program(server.url, expected["token"], room) for room in expected["rooms"]]
        todays = [room for room in rooms if room("GET")["edition"].endswith("2026")]
        assert {room("GET")["market"] for room in todays} == {"viop", "equity"}
        for room in todays:  # their rules have changed since, and they go on
            room("POST", "clock", to="09:51:00", day="2026-12-24")
            assert {one["state"] for one in room("GET", "contracts")} <= {"P_ACS_EMR_TP_EIY", "VIOP_SUREKLI_MZYD"}

        trainer, student = Visitor(server.url).sign_in(), sign_in(server.url, expected["code"])
        results = trainer.get(f"/trainer/exams/{expected['exam']}/results.csv").text
        assert all(map(str.startswith, results.splitlines(), expected["results"].splitlines()))
        assert "Ayşe Işık" in words(Visitor(server.url).get(f"/certificates/{expected['certificate']}/").text)
        assert "Task 1 of" in student.get("/lessons/").text
        for page in (
            "/trainer/exams/attempts/1/",
            "/trainer/scenarios/1/",
            "/trainer/classes/1/progress/",
            "/replays/",
        ):
            assert trainer.get(page).status_code == 200

        with wire.Soup(server.ports["ouch"], expected["ouch"]["name"], expected["ouch"]["password"]) as ouch:
            assert ouch.next().hex() == expected["ouch"]["accepted"]
            assert ouch.ask(wire.cancel("T1")).kind == "C"
        assert "Traceback" not in server.output
