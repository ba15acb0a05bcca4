import csv
import io
import re
from datetime import date
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from engine.reference.pricing import theoretical_price
from engine.simulation.contracts import ContractSetup
from engine.simulation.errors import ScenarioError
from engine.simulation.reading import read_scenario
from engine.simulation.scenario import Scenario
from engine.simulation.writing import write_scenario
from workstation.tables.master.importing import read_master

FILE = Path(__file__).with_name("viopms_20261221.csv")
TEXT = FILE.read_text()
ROWS = list(csv.reader(TEXT.splitlines()))
NUMBER, DATE = r"[0-9]+(\.[0-9]+)?", r"([0-9]{4})-([0-9]{2})-([0-9]{2})"


def read(data=TEXT, name=FILE.name):
    return read_master(data.encode() if isinstance(data, str) else data, name)


def saved(rows=ROWS, number=str, day=r"\1-\2-\3", **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(
        [number(cell) if re.fullmatch(NUMBER, cell) else re.sub(DATE, day, cell) for cell in row] for row in rows
    )
    return out.getvalue()


def turkish(number):
    return f"{Decimal(number):,f}".translate(str.maketrans(",.", ".,"))


def workbook():
    def typed(cell):
        return float(cell) if re.fullmatch(NUMBER, cell) else date.fromisoformat(cell) if re.match(DATE, cell) else cell

    book, out = openpyxl.Workbook(), io.BytesIO()
    for row in ROWS:
        book.active.append([typed(cell) or None for cell in row])
    book.save(out)
    return out.getvalue()


def test_rows_hold_only_what_differs_from_the_edition():
    master, d = read(), Decimal
    rows = master.scenario.contracts
    assert (master.scenario.date, master.notes) == (date(2026, 12, 21), ())
    assert rows[0] == ContractSetup("F_EURUSD1226", d("1.1203"))
    assert rows[2] == ContractSetup("F_THYAO1226N1", d("259.7"), size=d(250), max_quantity=200)
    assert rows[3] == ContractSetup("F_TLREF1M1226", 40, tick=d("0.05"), limits=(20, 60), expiry=date(2026, 12, 30))
    assert rows[7] == ContractSetup("F_XU030M2-M1", limit_width=d(75))


def test_the_written_scenario_lists_the_files_contracts_with_its_prices_and_limits():
    scenario = read_scenario(write_scenario(read().scenario))
    for row, one in zip(ROWS[2:], scenario.listed(), strict=True):
        prices = (one.base_price, *(one.limits(one.base_price, one.limit_percent) if one.limited else ()))
        assert [one.code, *map(one.decimal, prices)] == [row[0], *(Decimal(cell) for cell in row[5:8] if cell)]
        if one.option:
            assert theoretical_price(scenario.rules, one, one.underlying_price, scenario.date) == one.base_price
    assert [family.underlying for family in scenario.families() if family.options or family.spread] == ["XU030"]


@pytest.mark.parametrize(
    "data",
    [
        pytest.param(saved(number=turkish, day=r"\3.\2.\1", delimiter=";"), id="Turkish settings"),
        pytest.param(saved(number=turkish, day=r"\3/\2/\1"), id="quoted decimal commas"),
        pytest.param(saved(number=lambda n: f"{Decimal(n):,f}", day=r"\2/\3/\1"), id="American settings"),
        pytest.param(saved(number=lambda n: f"{Decimal(n):E}"), id="scientific"),
        pytest.param(saved(delimiter="\t").encode("utf-16"), id="Unicode text"),
        pytest.param(saved([ROWS[0], *ROWS[2:]]).replace("SOZLESME", "Sözleşme").encode("cp1254"), id="Windows-1254"),
        pytest.param(saved(ROWS[1:], quoting=csv.QUOTE_ALL).encode("utf-8-sig"), id="English header and a mark"),
        pytest.param(saved([["VİOP"], [], *(["note", *row[::-1]] for row in ROWS), []]), id="title and other columns"),
        pytest.param(saved([[line] for line in TEXT.splitlines()]), id="each line in one cell"),
        pytest.param(saved([[line, ""] for line in TEXT.splitlines()], delimiter=";"), id="one cell and an empty one"),
        pytest.param(TEXT.replace("1.1203", "1.1203000000000001"), id="a float's last digits"),
        pytest.param(workbook(), id="xlsx"),
    ],
)
def test_however_excel_saves_it_the_scenario_is_the_same(data):
    assert read(data) == read()


@pytest.mark.parametrize("tick", ["1.Oca", "1", "46023", "2026-01-01"])
def test_a_tick_that_excel_spoilt_gives_way_to_the_editions_with_a_note(tick):
    master = read(TEXT.replace("54.893,0.001", f"54.893,{tick}"))
    assert master.scenario == read().scenario
    assert [note.place for note in master.notes] == [("rows", 6, "FIYAT ADIMI")]


def test_what_is_assumed_or_left_out_is_noted():
    text = re.sub("F_XU0300227,D.*", "F_XAGTRYM1226,D_XAGTRY,2026-12-31,1,5,80,72,88,0.01,,,1", TEXT)
    master = read(text, "today.csv")
    assert (master.scenario.date, len(master.scenario.listed())) == (date(2026, 12, 1), 8)
    assert [note.place[:2] for note in master.notes] == [(), ("rows", 7), ("rows", 9)]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "the file is empty"),
        (b"PK\x03\x04", "this workbook cannot be read"),
        (b"\x89PNG\0\xff", "this is neither a contract master"),
        ("\n" * 70_000 + "x", "the file has more than 60000 rows"),
        (saved(ROWS[:2]), "the file lists no contracts"),
        (TEXT.replace("SON UZLASMA", "ILK"), 'row 1: no column is headed "SON UZLASMA FIYATI"'),
        (TEXT[:-15], "row 12: it has 6 cells, and the header has 12"),
        (TEXT.replace("1.1203", "1,1203"), "row 3: it has 13 cells"),
        (TEXT.replace("259.7", "4.Nis"), "row 5, SON UZLASMA FIYATI: Excel has turned this number into the date"),
        (TEXT.replace("259.7", "2597"), 'row 5, SON UZLASMA FIYATI: "2597" is not within the row\'s limits'),
        (TEXT.replace("259.7", '"259,7"'), 'row 7, SON UZLASMA FIYATI: "49.903" could have decimals or thousands'),
        (TEXT.replace("2026-12-30", "1/2/2027"), 'row 6, SON ISLEM TARIHI: "1/2/2027" could be day first'),
        (TEXT.replace("F_THYAO12", "F_THYAO13"), 'row 5, SOZLESME KODU: "F_THYAO1326N1" is not the code'),
        (TEXT.replace("F_RUBTRY", "F_EURUSD"), 'row 4, SOZLESME KODU: "F_EURUSD1226" is also in row 3'),
        (TEXT.replace("2026-12-30", "2026-11-30"), "row 6, SOZLESME KODU: F_TLREF1M1226 expired on 2026-11-30"),
        (
            saved(day=r"\3.\2.\1").replace("1.1203,1.0083,1.2323", "11.203,10.083,12.323"),
            "row 3, SON UZLASMA FIYATI: Excel has taken the decimal point",
        ),
    ],
    ids=lambda value: value[:40] if isinstance(value, str) else None,
)
def test_a_fault_names_its_row_and_column(data, message):
    with pytest.raises(ScenarioError) as raised:
        read(data)
    assert str(raised.value).startswith(message)


def test_every_faulty_row_is_named_at_once():
    with pytest.raises(ScenarioError) as raised:
        read(TEXT.replace(",1000,", ",many,"))
    assert [line[:5] for line in str(raised.value).split("\n")] == ["row 3", "row 7"]


def test_a_workbook_is_read_from_its_visible_sheet():
    assert read(FILE.with_suffix(".xlsx").read_bytes()) == read()


def test_a_workbook_may_count_days_from_1904_and_begin_with_a_sheet_of_notes():
    book, out = openpyxl.load_workbook(io.BytesIO(workbook())), io.BytesIO()
    book.epoch = CALENDAR_MAC_1904
    book.create_sheet("Notes", 0).append(["Downloaded on Monday"])
    book.save(out)
    assert read(out.getvalue()) == read()


BULLETIN = FILE.with_name("thb202501221.csv").read_text()


@pytest.mark.parametrize(
    ("year", "close", "edition"),
    [("2025", "305.25", "2026"), ("2025", "305", "2026"), ("2016", "305", "2015"), ("2021", "305.10", "2015")],
)
def test_a_bulletin_is_played_by_the_edition_that_fits_its_date_and_prices(year, close, edition):
    master = read(BULLETIN.replace("2025", year).replace("305.25", close), "thb.csv")
    assert master.scenario.rules.name == f"equity-{edition}"
    assert ["equity-2026" in str(note) for note in master.notes] == [True] * (edition == "2026")


def test_an_edition_that_the_trainer_chose_is_kept():
    into = Scenario(format=1, market="equity", date=date(2000, 1, 1), edition="equity-2015")
    assert read_master(BULLETIN.encode(), into=into).scenario.rules.name == "equity-2015"


def test_a_bulletins_flag_may_have_gained_a_decimal():
    text = "TARIH;ISLEM KODU;KAPANIS FIYATI;BIST 30 ENDEKS\n2025-01-22;ADEL.E;32.72;1.0"
    assert read(text).scenario.contracts[0].bist30 is True
