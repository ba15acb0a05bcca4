from datetime import date
from decimal import Decimal

import pytest

from engine.reference.contracts import UnknownCode, specify
from tests.engine.desk import EDITION, units


@pytest.mark.parametrize(
    ("code", "base", "kind", "underlying", "size", "currency", "tick", "limits", "largest"),
    [
        ("F_XU0301226", "13902", "index", "XU030", "10", "TRY", "1", ("12512", "15292"), 2000),
        ("F_XSD251226", "14005", "index", "XSD25", "10", "TRY", "1", ("12605", "15405"), 2000),
        ("F_SASX101226", "1201", "index", "SASX10", "1", "TRY", "0.25", ("1021.00", "1381.00"), 2000),
        ("F_USDTRY1226", "49.903", "currency", "USDTRY", "1000", "TRY", "0.001", ("44.913", "54.893"), 5000),
        ("F_P_USDTRY1226", "50", "currency", "P_USDTRY", "1000", "TRY", "0.001", ("45.000", "55.000"), 5000),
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


@pytest.mark.parametrize("code", ["", "XU0301226", "F_XU0301326", "f_garan1226", "F_1226", "F_ELCBAS1226", "GARAN.E"])
def test_a_code_that_names_no_simulated_future_is_unknown(code):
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
