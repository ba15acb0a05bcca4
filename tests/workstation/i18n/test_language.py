from datetime import date
from decimal import Decimal

import pytest

from workstation.i18n.language import fold, language

EN, TR = language("en"), language("tr")


@pytest.mark.parametrize(
    ("value", "english", "turkish"),
    [
        (0, "0", "0"),
        (1234567, "1,234,567", "1.234.567"),
        (Decimal("13902.00"), "13,902.00", "13.902,00"),
        (Decimal("-0.001"), "-0.001", "-0,001"),
        (Decimal("1E+4"), "10,000", "10.000"),
        (None, "–", "–"),
    ],
)
def test_a_number_has_the_separators_of_the_language(value, english, turkish):
    assert (EN.number(value), TR.number(value)) == (english, turkish)


def test_a_number_for_an_input_is_not_grouped():
    assert (EN.typed(Decimal("13902.25")), TR.typed(Decimal("13902.25"))) == ("13902.25", "13902,25")


@pytest.mark.parametrize(
    ("value", "signed", "english", "turkish"),
    [
        ("10", False, "10%", "%10"),
        ("1.25", True, "+1.25%", "+%1,25"),
        ("-1.25", False, "−1.25%", "−%1,25"),
        ("-0.00", True, "0.00%", "%0,00"),
    ],
)
def test_the_percent_sign_comes_first_in_turkish(value, signed, english, turkish):
    assert [_.percent(Decimal(value), signed=signed) for _ in (EN, TR)] == [english, turkish]


def test_a_turkish_date_begins_with_the_day():
    assert (EN.date(date(2026, 2, 1)), TR.date(date(2026, 2, 1))) == ("2026-02-01", "01.02.2026")


def test_figures_in_a_sentence_are_written_the_local_way():
    assert TR("It was valid until {until}.", until=date(2026, 12, 31)) == "31.12.2026 tarihine kadar geçerliydi."
    assert TR("Price read as {price}", price=Decimal("13902.25")) == "Okunan fiyat: 13.902,25"


def test_braces_in_a_figure_are_only_text():
    assert EN("Only {name}", name="{name} {0}") == "Only {name} {0}"


def test_a_count_takes_a_plural_in_english_only():
    said = [_.ngettext("{count} contract", "{count} contracts", count) for _ in (EN, TR) for count in (1, 1500)]
    assert said == ["1 contract", "1,500 contracts", "1 adet", "1.500 adet"]


@pytest.mark.parametrize("code", [None, "", "de"])
def test_an_unknown_language_is_english(code):
    assert language(code) is EN


@pytest.mark.parametrize("name", ["Işıl", "IŞIL", "ışıl", "İŞİL", "isil", " Isil ", "İşil".lower(), "Is\u0327ıl"])
def test_the_four_turkish_letters_i_and_the_accents_match_however_they_are_typed(name):
    assert fold(name) == "isil"


def test_folding_keeps_different_names_apart():
    assert (fold("ÇAĞRI ÖZGÜR"), fold("Çağla Özgür")) == ("cagri ozgur", "cagla ozgur")


@pytest.mark.parametrize(
    ("amount", "shown", "exact"),
    [
        ("749.928", "749.93", "749.9280"),
        ("-0.125", "−0.13", "−0.1250"),
        ("-0.004", "0.00", "−0.0040"),
        ("5", *["5.00"] * 2),
    ],
)
def test_money_is_shown_to_the_kurus_and_exactly_in_its_arithmetic(amount, shown, exact):
    assert (EN.money(Decimal(amount)), EN.exact_money(Decimal(amount))) == (shown, exact)
