import codecs
import json
from datetime import datetime
from decimal import Decimal

import pytest

from engine.simulation.errors import ScenarioError
from engine.simulation.reading import decode, read_scenario

TOML = """
format = 1
title = "Açılış"
date = 2026-12-21
contracts = [{ code = "F_GARAN1226", base_price = 8.20 }]
users = [{ name = "a1", member = "AAA", role = "broker", accounts = ["1001"] }]
steps = [
  { at = 09:20:00 },
  { do = "enter", ref = "B1", user = "a1", side = "buy", quantity = 5, price = 8.15 },
]
"""


def test_json_with_iso_strings_reads_as_the_toml_does():
    text = json.dumps(
        {
            "format": 1,
            "title": "Açılış",
            "date": "2026-12-21",
            "contracts": [{"code": "F_GARAN1226", "base_price": "8.20"}],
            "users": [{"name": "a1", "member": "AAA", "role": "broker", "accounts": ["1001"]}],
            "steps": [
                {"at": "09:20:00"},
                {"do": "enter", "ref": "B1", "user": "a1", "side": "buy", "quantity": 5, "price": 8.15},
            ],
        }
    )
    assert read_scenario(text) == read_scenario(TOML)


def test_a_price_never_passes_through_a_float():
    scenario = read_scenario(TOML.replace("8.15", "8.150000000000000001"))
    assert scenario.steps[1].price == Decimal("8.150000000000000001")


def test_a_time_with_an_offset_becomes_istanbul_time():
    scenario = read_scenario(TOML.replace("09:20:00", "2026-12-22T06:20:00Z"))
    assert scenario.step_moments() == [datetime(2026, 12, 22, 9, 20)] * 2


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("quantity", "quantiy", 'step 2: unknown key "quantiy"; the nearest valid key is "quantity"'),
        ("title", "titel", 'unknown key "titel"; the nearest valid key is "title"'),
        ("base_price", "base", 'contract 1: unknown key "base"; the nearest valid key is "base_price"'),
        ("09:20:00", "09:20:00, expect = { bid = [] }", 'step 1, expect: unknown key "bid"'),
        ('do = "enter", ', "", 'step 2: the key "do" is missing'),
        (", price = 8.15", "", 'step 2: the key "price" is missing'),
        ('"enter"', '"send"', 'step 2, do: "send" is not one of: enter, amend'),
        ('"buy"', '"long"', 'step 2, side: "long" is not one of: buy, sell'),
        ("format = 1", "format = 2", "format: 2 is not one of: 1"),
        ("quantity = 5", "quantity = 5.5", "step 2, quantity: expected a whole number, not 5.5"),
        ("quantity = 5", "quantity = true", "step 2, quantity: expected a whole number, not true"),
        ("8.15", '"8,15"', 'step 2, price: expected a number with a decimal point, such as 8.25, not "8,15"'),
        ("8.15", "nan", "step 2, price: expected a number"),
        ("8.15", "1e999", "step 2, price: 1E+999 has too many digits"),
        ("8.20", "0", "contract 1, base_price: it must be above 0"),
        ("8.20", "0.005", "contract 1, base_price: no price on the tick of 0.01 lies within the daily limits"),
        ("F_GARAN1226", "GARAN", 'contract 1, code: "GARAN" is not the code of'),
        ("F_GARAN1226", "F_GARAN1126", "contract 1, code: F_GARAN1126 expired on 2026-11-30"),
        ('user = "a1"', 'user = "a2"', 'step 2, user: there is no user "a2"; the nearest is "a1"'),
        ('name = "a1"', 'name = "@a1"', 'user 1, name: a name cannot start with "@"'),
        ('["1001"]', "[]", "user 1, accounts: it cannot be empty"),
        ('["1001"]', "[1001]", "user 1, accounts 1: expected text in quotation marks, not 1001"),
        ('do = "enter"', 'at = 09:00:00, do = "enter"', "step 2, at: the clock cannot go back"),
        ("09:20:00", '"soon"', "step 1, at: expected a time such as 09:20:00"),
        ("09:20:00", "2036-01-01T09:00:00", "step 1, at: a scenario lasts at most"),
        ("at = 09:20:00", 'do = "enter", ref = "B1", side = "buy", quantity = 1', 'step 2, ref: "B1" is used twice'),
        ("steps = [", "steps = [[", "the file is not valid TOML"),
        (TOML, '{"format": 1,', "the file is not valid JSON"),
        (TOML, '{"format": 1, "format": 1}', '"format" is used twice'),
        (TOML, " \n", "the file is empty"),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_is_named_with_its_place(old, new, message):
    with pytest.raises(ScenarioError) as raised:
        read_scenario(TOML.replace(old, new))
    assert str(raised.value).startswith(message)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_a_file_saved_on_windows_reads_the_same(encoding):
    assert decode(TOML.replace("\n", "\r\n").encode(encoding)) == TOML


@pytest.mark.parametrize("data", [TOML.encode("cp1254"), TOML.encode("utf-16-le"), codecs.BOM_UTF16_LE + b"x"])
def test_an_encoding_that_would_have_to_be_guessed_is_refused(data):
    with pytest.raises(ScenarioError, match="is not UTF-8 text"):
        decode(data)
