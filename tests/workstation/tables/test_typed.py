from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.market.reasons import Refusal
from engine.market.state.listing import Listing
from engine.reference.specification import specify
from tests.engine.harness import EDITION, GARAN, INDEX, units
from workstation.drills.question import Blank
from workstation.i18n.language import CODES, language
from workstation.i18n.reasons import explain
from workstation.i18n.terms import SHORT_VALIDITIES, VALIDITIES
from workstation.tables import typed

EN = language("en")
DOLLAR = "F_USDTRY1226"


def listing(code, base, limits=None):
    contract = specify(EDITION, code, Decimal(base))
    made = Listing(EDITION, contract, EDITION.states[0], contract.expiry)
    made.lower, made.upper = limits or contract.ticks.limits(contract.base_price, contract.limit_percent)
    return made


def reason(read, *arguments):
    with pytest.raises(Refusal) as refused:
        read(*arguments)
    return refused.value.reason


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    ("text", "price"),
    [
        ("8,25", "8.25"),
        ("8.25", "8.25"),
        ("13.902,00", "13902"),
        ("13,902.00", "13902"),
        (" 13 902,25 ", "13902.25"),
        ("13\u00a0902", "13902"),
        ("0,125", "0.125"),
        (",5", "0.5"),
        ("−1", "-1"),
    ],
)
def test_a_price_with_one_meaning_is_read_in_either_language(code, text, price):
    assert typed.read_price(language(code), listing(GARAN, "8.20"), text) == Decimal(price)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("text", ["13.902", "13,902"])
def test_an_ambiguous_price_is_read_in_the_one_way_that_fits_the_contract(code, text):
    assert typed.read_price(language(code), listing(INDEX, "13902"), text) == 13902
    assert typed.read_price(language(code), listing(DOLLAR, "13.9"), text) == Decimal("13.902")


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    ("contract", "base", "text", "price"),
    [
        (INDEX, "13902", "16,000", "16000"),
        (INDEX, "13902", "1.390", "1390"),
        (DOLLAR, "43.1", "60,000", "60"),
        (GARAN, "8.20", "13.902", "13.902"),
        (GARAN, "13.90", "13.902", "13.902"),
    ],
)
def test_where_neither_reading_fits_the_one_near_the_market_is_taken(code, contract, base, text, price):
    assert typed.read_price(language(code), listing(contract, base), text) == Decimal(price)


def test_where_both_readings_fit_the_price_is_refused_with_both():
    contract = listing(DOLLAR, "13.9", (units(1), units(20000)))
    refused = reason(typed.read_price, EN, contract, "13.902")
    assert explain(EN, refused).what == "“13.902” could mean 13.9020 or 13902."
    offered = [typed.read_price(EN, contract, refused.figures[name]) for name in ("small", "large")]
    assert offered == [Decimal("13.902"), 13902]


@pytest.mark.parametrize(
    "text", ["abc", ".", "-", "8,2,5", "1.23.456", "8,25 100", "13902 500", "1e3", "NaN", "1_000", "٨", "9" * 17]
)
def test_what_is_not_a_price_is_refused(text):
    assert reason(typed.read_price, EN, listing(GARAN, "8.20"), text).rule == "price_unreadable"


def test_an_empty_price_or_date_is_none():
    assert (typed.read_price(EN, listing(GARAN, "8.20"), " "), typed.read_date(" ")) == (None, None)


@settings(deadline=None)
@given(
    st.sampled_from(CODES),
    st.sampled_from([(GARAN, "8.20"), (INDEX, "13902"), (DOLLAR, "43.125")]),
    st.integers(1, 100_000),
    st.booleans(),
)
def test_a_written_price_reads_back_as_itself(code, contract, steps, wide):
    _, listed = language(code), listing(*contract, (1, units(10**6)) if wide else None)
    price = steps * listed.contract.ticks.at(listed.base_price)
    assert typed.read_price(_, listed, typed.write_price(_, listed, price)) == listed.contract.decimal(price)


@pytest.mark.parametrize("text", ["1500", "1.500", "1,500", "1 500", " 1500,00 ", "1,500.00"])
def test_a_quantity_is_whole_so_a_separator_groups_it(text):
    assert typed.read_quantity(text) == 1500


@pytest.mark.parametrize(
    ("text", "rule"),
    [(" ", "quantity_missing"), *((text, "quantity_unreadable") for text in ("1,5", "0.500", "ten", "9" * 16))],
)
def test_what_is_not_a_quantity_is_refused(text, rule):
    assert reason(typed.read_quantity, text).rule == rule


@pytest.mark.parametrize("text", ["2026-02-01", "2026-2-1", "01.02.2026", " 1.2.2026 "])
def test_a_date_is_read_in_both_forms(text):
    assert typed.read_date(text) == date(2026, 2, 1)


@pytest.mark.parametrize("text", ["01/02/2026", "1.2.26", "30.02.2026", "0000-01-01", "tomorrow"])
def test_an_ambiguous_or_impossible_date_is_refused(text):
    assert reason(typed.read_date, text).rule == "date_unreadable"


def test_a_side_is_read_in_either_language_and_any_case():
    assert {typed.read_side(text) for text in ("Buy", "B", "ALIŞ", "Alış", "alis", "ALİS", "A")} == {"buy"}
    assert {typed.read_side(text) for text in ("SELL", "s", "SATIŞ", "satış", "Satis")} == {"sell"}
    assert reason(typed.read_side, "long").rule == "side_unreadable"


@pytest.mark.parametrize("code", CODES)
def test_a_validity_is_read_by_each_name_that_the_screen_gives_it(code):
    for names in (VALIDITIES, SHORT_VALIDITIES):
        assert [typed.read_validity(language(code)(text).upper()) for text in names.values()] == list(names)


def test_a_validity_needs_no_accents_or_hyphens():
    texts = ("ikg", "ıkg", "KIE", "gunluk", "fill or kill")
    assert [typed.read_validity(text) for text in texts] == ["gtc", "gtc", "fak", "day", "fok"]
    assert reason(typed.read_validity, "forever").rule == "validity_unreadable"


@pytest.mark.parametrize(
    ("text", "number"),
    [
        *(("8,22 TL", "8.22"), ("8.22TL", "8.22"), ("₺8,22", "8.22"), ("8,22 ₺", "8.22"), ("TRY 28,000", "28000")),
        *(("150 contracts", "150"), ("150 SÖZLEŞME", "150"), ("1.500 lot", "1500"), ("28 000 Türk lirası", "28000")),
        *(("-₺500", "-500"), ("TRY −500", "-500"), ("%12,5", "12.5"), ("12.5 %", "12.5")),
    ],
)
def test_an_answer_may_name_its_unit(text, number):
    blank = Blank("answer", {}, number)
    assert blank.accepts(text)
    assert not blank.cannot_read(text)


@pytest.mark.parametrize(
    "text", ["TL", "28 bin TL", "28k", "5 or 6", "8 TL 22", "8TL22", "1 lot 500", "5%5", "5 short"]
)
def test_other_words_in_an_answer_are_not_dropped(text):
    assert typed.answer_readings(text) == []
