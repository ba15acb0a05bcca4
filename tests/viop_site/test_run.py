import json
import tomllib
import unicodedata

import pytest

from viop_site.cli import main

SCENARIO = """\
format = 1
title = "Açılış"
market = "viop"
date = 2026-12-21
contracts = [{ code = "F_GARAN1226", base_price = 8.20 }]
users = [{ name = "Işıl", member = "AAA", role = "broker", accounts = ["1001"] }]
steps = [
  { at = 09:20:00 },
  { do = "enter", ref = "Alış", user = "Işıl", side = "buy", quantity = 10, price = 8.25 },
  { do = "enter", ref = "Satış", user = "Işıl", side = "sell", quantity = 1200, price = 8.25 },
  { do = "enter", ref = "Dear", user = "Işıl", side = "buy", quantity = 1, price = 9.50 },
  { at = 09:26:00, expect = { opening_price = 8.25 } },
]
"""
AS_JSON = json.dumps(tomllib.loads(SCENARIO), default=str, ensure_ascii=False)
WRONG = SCENARIO.replace("opening_price = 8.25", "opening_price = 8.30")


@pytest.fixture
def run(tmp_path, capsys):
    """Play files with these contents, named 1.toml, 2.toml and so on. None stands for a file that is not there."""

    def play(*contents, options=()):
        paths = [tmp_path / f"{n}.toml" for n in range(1, len(contents) + 1)]
        for path, content in zip(paths, contents, strict=True):
            if content is not None:
                path.write_bytes(content.encode() if isinstance(content, str) else content)
        return main(["run", *options, *map(str, paths)]), *capsys.readouterr()

    return play


def test_the_story_tells_orders_refusals_the_auction_and_trades_in_order(run):
    status, out, err = run(SCENARIO)
    told = [
        "Açılış\n",
        "09:20:00  Order Satış accepted: Sell 1,200 F_GARAN1226 @ 8.25.",
        "Refused: 9.50 is beyond the daily limits of 7.38 to 9.02. (step 4)",
        "The daily limits are the base price 8.20 plus and minus 10%",
        "F_GARAN1226 opened at 8.25, and 10 traded.",
        "1. Most volume.",
        "Trade: Alış buys 10 F_GARAN1226 from Satış at 8.25.",
    ]
    assert (status, err) == (0, "")
    assert sorted(told, key=out.index) == told


def test_the_story_can_be_told_in_turkish(run):
    status, out, _ = run(SCENARIO, options=["--language", "tr"])
    assert status == 0
    assert "21.12.2026" in out
    assert "Emir Satış kabul edildi: Satış 1.200 F_GARAN1226 @ 8,25." in out


@pytest.mark.parametrize("code", ["en", "tr"])
def test_the_json_report_is_the_same_in_any_language(run, code):
    status, out, _ = run(SCENARIO, options=["--json", "--language", code])
    report = json.loads(out)
    assert status == 0
    assert report["results"] == ["ok", "ok", "ok", "price_outside_limits", "ok"]
    assert report["orders"]["Satış"] == {"status": "open", "open": 1190, "filled": 10}
    assert report["contracts"]["F_GARAN1226"]["opening_price"] == "8.25"


def test_a_failed_expectation_exits_with_1_and_still_reports(run):
    status, out, err = run(WRONG, options=["--json"])
    assert status == 1
    assert len(json.loads(out)["trades"]) == 1
    assert "1.toml: step 5 (index 4): expected opening_price" in err


@pytest.mark.parametrize(
    "content",
    [
        SCENARIO.encode("utf-8-sig"),
        SCENARIO.replace("\n", "\r\n").encode("utf-16"),
        unicodedata.normalize("NFD", SCENARIO),
        AS_JSON,
    ],
    ids=["byte order mark", "UTF-16 from Windows", "separate accents", "JSON"],
)
def test_a_file_plays_the_same_however_it_was_saved(run, content):
    status, out, _ = run(SCENARIO, content, options=["--json"])
    plain, other = out.splitlines()
    assert (status, other) == (0, plain)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "No such file"),
        ("", "the file is empty"),
        (SCENARIO.encode("cp1254"), "line 2 is not UTF-8"),
        (f"```toml\n{SCENARIO}```", "the line has '```toml'"),
        (SCENARIO.replace("format = 1", "format =\u00a01"), r"the line has 'format =\xa01'"),
        (SCENARIO.replace("format = 1", 'format = "1"'), 'format: expected a whole number, not "1"'),
        (f"// notes\n{AS_JSON}", "not valid JSON"),
        (AS_JSON.replace('"Açılış"', "null"), "title: expected text in quotation marks, not null"),
    ],
    ids=["missing", "empty", "code page", "code fence", "no-break space", "quoted number", "comment", "null"],
)
def test_an_unreadable_file_exits_with_2_and_names_the_cause(run, content, cause):
    status, out, err = run(content)
    assert (status, out) == (2, "")
    assert "1.toml: " in err
    assert cause in err


def test_the_cause_can_be_given_in_turkish(run):
    _, _, err = run(SCENARIO.replace("quantity = 10,", "quantty = 10,"), options=["--language", "tr"])
    assert 'adım 2: "quantty" anahtarı tanınmıyor; en yakın geçerli anahtar "quantity"' in err


def test_a_bad_file_does_not_stop_the_others_and_the_worst_status_wins(run):
    status, out, err = run(SCENARIO, "format =", WRONG, SCENARIO, options=["--json"])
    assert status == 2
    assert [len(json.loads(line)["trades"]) for line in out.splitlines()] == [1, 1, 1]
    assert [f"{n}.toml" in err for n in (1, 2, 3, 4)] == [False, True, True, False]


def test_reports_are_written_for_each_day_with_the_bulletin_in_the_exchanges_layout(run, tmp_path):
    two_days = SCENARIO.replace("} },\n]", "} },\n  { at = 2026-12-22T19:00:00 },\n]")
    assert run(two_days, options=["--reports", str(tmp_path / "out")])[0] == 0
    assert len(list((tmp_path / "out").iterdir())) == 2 * 4 * 2
    turkish, english, row = (tmp_path / "out" / "viop_20261221.csv").read_text("ascii").splitlines()
    assert ";KAPANIS FIYATI; AGIRLIKLI ORTALAMA FIYAT;" in turkish
    assert english.startswith("TRADE DATE;INSTRUMENT SERIES;")
    assert row.startswith("2026-12-21;F_GARAN1226;GARAN_12/2026_VIS;")
    assert row.endswith(";2026-12-31;8.25;8.2;0.61;8.25;8.25;8.25;8.25;8.25;8250;0;10;1;0;0;8.25;8250;0;10;1")
    assert "Işıl" in (tmp_path / "out" / "trades_20261221.csv").read_text("utf-8-sig")


def test_a_folder_that_cannot_hold_reports_is_named(run, tmp_path):
    status, _, error = run(SCENARIO, options=["--reports", str(tmp_path / "1.toml")])
    assert (status, "1.toml" in error) == (2, True)
