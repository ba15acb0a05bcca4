from datetime import date
from decimal import Decimal

import pytest

from engine.reference.contracts import UNLIMITED, report_sizes
from engine.reference.specification import UnknownCode, specify
from tests.engine.harness import EDITION, units


@pytest.mark.parametrize(
    ("code", "base", "kind", "underlying", "size", "currency", "tick", "limits", "largest"),
    [
        ("F_XU0301226", "13902", "index", "XU030", "10", "TRY", "1", ("12512", "15292"), 2000),
        ("F_XSD251226", "14005", "index", "XSD25", "10", "TRY", "1", ("12605", "15405"), 2000),
        ("F_SASX101226", "1201", "index", "SASX10", "1", "TRY", "0.25", ("1021.00", "1381.00"), 2000),
        ("F_USDTRY1226", "49.903", "currency", "USDTRY", "1000", "TRY", "0.001", ("44.913", "54.893"), 5000),
        ("F_P_USDTRY1226", "50", "currency", "USDTRY", "1000", "TRY", "0.001", ("45.000", "55.000"), 5000),
        ("F_EURUSD1226", "1.1203", "currency", "EURUSD", "1000", "USD", "0.0001", ("1.0083", "1.2323"), 5000),
        ("F_XAUTRYM1226", "6424.80", "metal", "XAUTRYM", "1", "TRY", "0.10", ("5782.40", "7067.20"), 500000),
        ("F_XAUUSD1226", "4001", "metal", "XAUUSD", "1", "USD", "0.10", ("3600.90", "4401.10"), 5000),
        ("F_THYAO1226", "259.70", "stock", "THYAO", "100", "TRY", "0.05", ("233.75", "285.65"), 2500),
        ("F_GARAN1226", "24.99", "stock", "GARAN", "100", "TRY", "0.01", ("22.50", "27.48"), 5000),
        ("F_EREGL1226N1", "25", "stock", "EREGL", "100", "TRY", "0.01", ("22.50", "27.50"), 2500),
    ],
)
def test_the_code_gives_the_specification(code, base, kind, underlying, size, currency, tick, limits, largest):
    contract = specify(EDITION, code, Decimal(base))
    assert (contract.kind, contract.underlying, contract.currency) == (kind, underlying, currency)
    assert (contract.size, contract.max_quantity, contract.expiry) == (Decimal(size), largest, date(2026, 12, 31))
    assert contract.ticks.at(contract.base_price) == units(tick)
    found = contract.ticks.limits(contract.base_price, contract.limit_percent)
    assert tuple(str(contract.decimal(limit)) for limit in found) == limits


@pytest.mark.parametrize(
    "code",
    [
        *("", "XU0301226", "F_XU0301326", "f_garan1226", "F_1226", "GARAN.E", "F_XU030M2-M1", "F_GARAN1226C10.00"),
        *("O_XU030E1226C14000", "O_XU030E1226C0.00", "O_XU030E1226", "O_EURTRYE1226C50.00", "O_USDTRYE1226C50.00"),
        *("F_ELCBASQ527", "F_ELCBASQ027", "F_ELCBASY1227", "TM_F_USDTRY300227", "TM_F_ELCBAS150127", "F_P_GARAN1226"),
    ],
)
def test_a_code_that_names_no_future_or_option_is_unknown(code):
    with pytest.raises(UnknownCode):
        specify(EDITION, code, Decimal(10))


def test_a_stocks_largest_order_follows_the_underlyings_price_and_not_the_futures():
    assert specify(EDITION, "F_GARAN1226", Decimal(26), underlying_price=Decimal(24)).max_quantity == 5000


def test_a_products_values_can_be_overridden():
    overrides = {"size": Decimal(200), "tick": Decimal("0.005"), "limit_percent": Decimal(20), "max_quantity": 7}
    contract = specify(EDITION, "F_GARAN1226", Decimal(10), **overrides)
    assert (contract.ticks.at(units("3000")), contract.decimals, contract.max_quantity) == (units("0.005"), 3, 7)
    assert contract.ticks.limits(contract.base_price, contract.limit_percent) == (units("8"), units("12"))
    assert contract.value(units("10.005"), 3) == 6003


@pytest.mark.parametrize(
    ("code", "base", "expiry", "size", "limits"),
    [
        ("F_XU0300225", "11424", "2025-02-28", "10", ("10282", "12566")),
        ("F_AEFES0325", "177.05", "2025-03-28", "100", ("159.35", "194.75")),
        ("F_RUBTRY0125", "0.36481", "2025-01-31", "100000", ("0.32833", "0.40129")),
        ("F_SASX100225", "1254", "2025-02-28", "1", ("1066", "1442")),
        ("TM_F_USDTRY070325", "37.781", "2025-03-07", "1000", ("34.003", "41.559")),
        ("F_TLREF1M0125", "47.5", "2025-01-31", "833", ("38", "57")),
        ("F_TRT020926T17_0325", "80.796", "2025-03-28", "1000", ("72.717", "88.875")),
        ("F_ELCBAS0225", "2582.8", "2025-02-28", "67.2", ("2066.3", "3099.3")),
        ("F_ELCBAS0325", "2563.2", "2025-03-28", "74.4", ("2050.6", "3075.8")),
        ("F_ELCBASQ126", "2450", "2025-12-30", "216", ("1960", "2940")),
        ("F_ELCBASQ325", "3150", "2025-06-27", "220.8", ("2520", "3780")),
        ("F_ELCBASY26", "3263", "2025-12-26", "876", ("2610.4", "3915.6")),
    ],
)
def test_code_and_base_price_give_what_the_exchange_published_in_january_2025(code, base, expiry, size, limits):
    contract = specify(EDITION, code, Decimal(base))
    assert (str(contract.expiry), contract.size) == (expiry, Decimal(size))
    assert contract.limits(contract.base_price, contract.limit_percent) == tuple(map(units, limits))


def test_a_month_of_electricity_that_ends_in_a_holiday_matures_after_it():
    found = [specify(EDITION, f"F_ELCBAS{month}25", Decimal(2500)).maturity for month in ("03", "04", "05")]
    assert found == [date(2025, 4, 2), None, date(2025, 6, 2)]


@pytest.mark.parametrize(
    ("code", "series", "underlying", "right", "strike", "spot", "marks"),
    [
        ("O_XU030E1226C14000.00", "O_XU030E", "XU030", "call", "14000", "14000", ""),
        ("O_USDTRYKE1226P50000", "O_USDTRYKE", "USDTRY", "put", "50000", "50", ""),
        ("TM_O_P_USDTRYKE151226P49500", "O_P_USDTRYKE", "USDTRY", "put", "49500", "49.5", "flexible physical"),
        ("O_SISEE1226P22.50N1", "O_SISEE", "SISE", "put", "22.5", "22.5", "adjusted physical"),
    ],
)
def test_an_options_code_gives_its_terms_and_it_has_no_limits(code, series, underlying, right, strike, spot, marks):
    contract = specify(EDITION, code, Decimal(5))
    assert (contract.series, contract.underlying, contract.underlying_price) == (series, underlying, units(spot))
    assert (contract.option.right, contract.option.strike, contract.timetable) == (right, units(strike), "day")
    assert [mark for mark in ("flexible", "adjusted", "physical") if getattr(contract, mark)] == marks.split()
    assert not contract.limited
    assert contract.limits(contract.base_price, None) == (contract.ticks.at(0), UNLIMITED)


def test_given_limits_hold_only_for_that_base_price_and_the_standard_percentage():
    contract = specify(EDITION, "F_GARAN1226", Decimal(10), limits=(Decimal(7), Decimal(13)))
    assert contract.limits(units("10"), Decimal(10)) == (units("7"), units("13"))
    assert contract.limits(units("10"), Decimal(20)) == (units("8"), units("12"))
    assert contract.limits(units("20"), Decimal(10)) == (units("18"), units("22"))


def test_the_largest_order_follows_the_close_unless_it_is_overridden():
    usual, fixed = (specify(EDITION, "F_GARAN1226", Decimal(10), max_quantity=most) for most in (None, 7))
    assert (usual.largest_at(units("24.99")), usual.largest_at(units("25"))) == (5000, 2500)
    assert fixed.largest_at(units("25")) == 7


def test_report_sizes_and_no_bust_ranges_depend_on_the_product():
    codes = ("F_GARAN1226", "O_GARANE1226C10.00", "F_XU0301226", "F_XLBNK1226", "F_EURUSD1226")
    contracts = [specify(EDITION, code, Decimal(10)) for code in codes]
    assert [EDITION.product(one.series).no_bust_percent for one in contracts] == [5, 50, 5, 4, 3]
    assert [report_sizes(EDITION, one, units("10")) for one in contracts[:3]] == [(5000, 10000)] * 2 + [(2000, 4000)]
    assert report_sizes(EDITION, contracts[0], units("9.99")) == (10000, 20000)
