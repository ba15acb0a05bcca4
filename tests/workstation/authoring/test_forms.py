"""The builder's form, read without a server."""

from pathlib import Path

import pytest
from django.utils import translation
from msgspec.structs import replace

from engine.simulation import bundled
from engine.simulation.reading import read_scenario
from engine.simulation.report import Playthrough
from engine.training.practicals import KINDS, generate
from workstation.authoring.dry_run import dry_run
from workstation.authoring.forms import ScenarioForm
from workstation.authoring.stored import StoredScenario
from workstation.i18n.language import language

CASES = sorted((Path(__file__).parents[2] / "engine" / "cases").glob("*/*.toml"))
BARE = 'format = 1\ndate = 2026-12-21\ncontracts = [{ code = "F_XU0301226", base_price = 13902 }]'


def edited(source=BARE, code="en", **changes):
    """The form of a stored scenario with these fields changed. A list takes the place of a section's rows."""
    stored = StoredScenario(read_scenario(source))
    data = stored.form_data(language(code))
    data |= {"title": data["title"] or "A title"} | changes
    for section, rows in changes.items():
        if isinstance(rows, list):
            data = {name: value for name, value in data.items() if not name.startswith(section)}
            data |= {f"{section}-{n}-{name}": value for n, row in enumerate(rows) for name, value in row.items()}
    with translation.override(code):
        return ScenarioForm(data, stored)


def contract(product="XU030", **fields):
    return {"product": product, **fields}


def events(scenario):
    return [event for entry in Playthrough(scenario).entries for event in entry.events]


def problems(**changes):
    return dict(edited(**changes).located_problems)


@pytest.mark.parametrize("code", ["en", "tr"])
@pytest.mark.slow
def test_saving_an_untouched_form_changes_nothing_that_plays(code):
    sources = [*(case.read_text("utf-8") for case in CASES), *map(bundled.source, bundled.names()[4:])]
    for source in [*sources, *(generate(kind, 1).source for kind in KINDS)]:
        before, after = read_scenario(source), edited(source, code).scenario
        assert after, edited(source, code).located_problems
        assert replace(after, steps=(), title="") == replace(before, steps=(), title="")
        assert [step.expect for step in after.steps] == [step.expect for step in before.steps]
        assert events(after) == events(before)


@pytest.mark.parametrize(
    "book",
    [
        "buy 10 13905\nsell 1,500 13900",
        "F_XU0301226\tAlış\t10\t13.905\r\n\r\nf_xu0301226\tSATIŞ\t1.500\t13.900,00\r\n",
        "Açılış defteri 2026\n;;\nSıra;FİYAT (TL);Adet;Alış/Satış\n1;13.905;10;A\n2;13.900;1.500;S",
        'Side,Quantity,Price\nBuy,10,"13,905"\nSell,"1,500","13,900"',
        "Buy\tPrice\tSell\n10\t13905\t\n\t13903\t\n\t13900\t1500",
        "Alış;Fiyat;Satış\n10;13905;-\n;13900;1500",
    ],
)
def test_a_book_is_read_as_spreadsheets_give_it(book):
    steps = edited(book=book, book_at="9.21", book_gap="5").scenario.steps
    assert [(str(s.at), s.ref, s.user, s.side, s.quantity, s.price) for s in steps] == [
        ("09:21:00", "B1", "book", "buy", 10, 13905),
        ("09:21:05", "S1", "book", "sell", 1500, 13900),
    ]


def test_every_bad_line_of_a_book_is_named():
    book = "buy 1 13900\n\nhold 1 13900\nbuy 1\nF_NOPE1226 buy 1 5\nbuy;1;13900;day;Can\nbuy;1;;day\nbuy 1 8.2.0"
    lines = [problem.partition(" (")[0] for problem in edited(book=book).problems]
    assert lines == [f"Line {n}" for n in range(3, 9)]
    assert "“Colour” is unknown" in problems(book="Side;Quantity;Price;Colour\nbuy;1;13900;red")["book"]


@pytest.mark.parametrize(
    ("code", "product", "typed", "price"),
    [("en", "USDTRY", "49.903", "49.903"), ("tr", "USDTRY", "49,903", "49.903"), ("tr", "XU030", "13.902", "13902")],
)
def test_a_base_price_with_two_meanings_is_read_in_the_pages_language(code, product, typed, price):
    (setup,) = edited(code=code, contracts=[contract(product, month="1226", price=typed)]).scenario.contracts
    assert str(setup.base_price) == price


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"title": ""}, "title", "Give the scenario a title"),
        ({"date": "1999-01-01"}, "date", "2000 to 2099"),
        ({"date": "2027-01-04"}, "contracts-0-month", "expired on 2026-12-31"),
        ({"start": "25:00"}, "start", "such as 09:22"),
        ({"contracts": []}, "contracts", "at least one"),
        ({"contracts": [contract(price="13.902")]}, "contracts-0-price", "Write 13902 or 13.9020"),
        ({"contracts": [contract(price="0")]}, "contracts-0-price", "above 0"),
        ({"contracts": [contract(price="9")] * 2}, "contracts-1-month", "listed twice"),
        ({"contracts": [contract("", code="gold", price="9")]}, "contracts-0-code", "look like F_XU0301226"),
        ({"users": [{"member": "@MAKERS", "name": "a", "role": "broker"}]}, "users-0-name", "cannot start with"),
        ({"activity": "0"}, "activity", "from 1 to 400"),
        ({"news": [{"at": "09:22", "percent": "-100"}]}, "news-0-percent", "from -90 to 100"),
        ({"news": [{"at": "09:22", "percent": "1", "underlying": "GARAN"}]}, "news-0-percent", "no contract on GARAN"),
        ({"news": [{"text": "Rates are cut"}]}, "news-0-at", "such as 09:22"),
    ],
)
def test_a_problem_is_named_at_its_field(changes, field, words):
    assert words in problems(**changes)[field]


def test_kept_steps_follow_their_contract_and_hold_on_to_their_users_unless_they_are_left_out():
    source = (CASES[0].parents[1] / "continuous" / "amend-priority.toml").read_text("utf-8")
    (row,) = edited(source).rows["contracts"]
    moved = edited(source, contracts=[contract("USDTRY", price="49.9"), row.cleaned_data | {"month": "0227"}]).scenario
    assert Playthrough(moved).mismatches == []
    assert "The steps that are kept need" in problems(source=source, users=[])["kept"]
    assert edited(source, users=[], book="", drop_steps="on").scenario.steps == ()


def test_the_check_gives_the_opening_price_and_what_would_be_refused():
    scenario = edited(book="buy 10 13905\nsell 4 13905\nbuy 1 20000\nbuy 1 9000").scenario
    openings, (refused,), (paused,) = dry_run(language("en"), scenario)
    assert openings == ["F_XU0301226 opened at 13,905, and 4 traded."]
    assert refused.startswith("09:20:00 · Buy 1 F_XU0301226 @ 20,000 · Refused")
    assert "paused" in paused
    assert "closed on 2026-12-20" in dry_run(language("en"), edited(date="2026-12-20").scenario).warnings[0]


def test_a_line_with_no_header_may_begin_with_an_options_code():
    option = "O_XU030E1226C14000.00"
    contracts = [contract(month="1226", price="13902"), contract("", code=option, price="150")]
    (step,) = edited(contracts=contracts, book=f"{option} sell 5 151").scenario.steps
    assert (step.contract, step.side, step.quantity, step.price) == (option, "sell", 5, 151)
