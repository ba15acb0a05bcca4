import json
from pathlib import Path

from engine.simulation.reading import read_scenario
from viop_site.cli import main

FILE = str(Path(__file__).parents[1] / "workstation" / "tables" / "master" / "viopms_20261221.csv")


def printed(capsys, *arguments):
    assert main(["contracts", FILE, *arguments]) == 0
    return capsys.readouterr().out


def test_the_table_has_a_line_a_contract_in_the_readers_language(capsys):
    line = printed(capsys, "--language", "tr").splitlines()[7]
    assert " ".join(line.split()) == "F_XU0301226 31.12.2026 10 1 13.902 12.512 15.292 2.000 TRY"


def test_json_has_a_line_a_contract(capsys):
    lines = [json.loads(line) for line in printed(capsys, "--json").splitlines()]
    assert [line["limits"] for line in lines[6:9]] == [["12512", "15292"], ["523", "673"], None]
    assert (lines[9]["type"], lines[9]["right"], lines[9]["strike"]) == ("option", "put", "50000")


def test_the_scenario_is_for_the_date_given(capsys):
    scenario = read_scenario(printed(capsys, "--scenario", "--date", "2026-12-22"))
    assert (str(scenario.date), len(scenario.listed())) == ("2026-12-22", 10)


def test_a_bad_or_missing_file_exits_with_2(capsys, tmp_path):
    (path := tmp_path / "list.csv").write_text("name,mark\nAda,9\n")
    assert main(["contracts", str(path)]) == main(["contracts", str(tmp_path / "none.csv")]) == 2
    assert "list.csv: this is neither a contract master" in capsys.readouterr().err
