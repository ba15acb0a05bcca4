from datetime import date, timedelta
from decimal import Decimal

import pytest

from engine.reference.series import Family, flexible_code, series_codes, spread_of, successor
from engine.reference.specification import UnknownCode, specify
from tests.engine.harness import EDITION, units

JANUARY, OCTOBER = date(2025, 1, 28), date(2024, 10, 18)


def contract(code, base="10"):
    return specify(EDITION, code, Decimal(base))


@pytest.mark.parametrize(
    ("underlying", "day", "endings"),
    [
        ("XU030", JANUARY, "0225 0425 0625 1225"),
        ("XU030", OCTOBER, "1024 1224 0225"),
        ("EURTRY", JANUARY, "0125 0225 0425 1225"),
        ("EURTRY", OCTOBER, "1024 1124 1224 1225"),
        ("GARAN", date(2025, 1, 31), "0125 0225 0325"),
        ("GARAN", date(2025, 2, 3), "0225 0325 0425"),
        ("TRT020926T17", JANUARY, "_0325 _0625"),
        ("ELCBAS", OCTOBER, "1024 1124 1224 0125 0225 0325 0425 Q125 Q225 Q325 Q425 Q126 Q226 Q326 Q426 Y25 Y26"),
    ],
)
def test_the_expiries_listed_on_a_day(underlying, day, endings):
    codes = series_codes(EDITION, Family(underlying), day, units("100"))
    assert codes == [f"F_{underlying}{ending}" for ending in endings.split()]


def test_eleven_strikes_stand_around_the_forward_price_on_the_increments_of_their_own_bands():
    codes = series_codes(EDITION, Family("XU030", futures=False, options=True), date(2026, 12, 31), units("10100"))
    calls, puts = ([int(code[13:-3]) for code in codes if code.startswith(f"O_XU030E1226{r}")] for r in "CP")
    assert calls == [9800, 9900, *range(10000, 12001, 250)]
    assert puts == [*range(9200, 10001, 100), 10250, 10500]
    assert len(codes) == 3 * 22


@pytest.mark.parametrize("day", [date(2026, 12, 21) + timedelta(days=97 * n) for n in range(4)] + [date(2099, 12, 1)])
def test_whatever_is_listed_can_be_specified_and_has_not_expired(day):
    for underlying, price in {**EDITION.illustrative_prices, "PENNY": Decimal("0.03")}.items():
        codes = series_codes(EDITION, Family(underlying, options=True), day, units(str(price)))
        assert codes and len(set(codes)) == len(codes)
        for code in codes[::3]:
            made = specify(EDITION, code, None, day=day, underlying_price=price)
            assert made.underlying == underlying and made.expiry >= day and made.base_price > 0


def test_a_successor_is_the_earliest_free_contract_of_the_series():
    def after(code, *taken):
        return successor(EDITION, contract(code), date(2027, 1, 4), units("100"), taken)

    assert after("F_GARAN1226") == "F_GARAN0127"
    assert after("F_P_USDTRY1226", "F_P_USDTRY0127") == "F_P_USDTRY0227"
    assert after("F_GARAN1226", "F_GARAN0127", "F_GARAN0227", "F_GARAN0327") is None
    assert after("O_GARANE1226P80.00") == "O_GARANE0127P100.00"
    assert after("O_GARANE1226P80.00", "O_GARANE0127P100.00") == "O_GARANE0127P105.00"
    assert after("F_GARAN1226N1") is None and after("TM_F_USDTRY151226") is None


def test_a_spread_is_over_the_two_nearest_standard_futures_and_may_be_negative():
    codes = {"F_USDTRY0327": "52", "F_USDTRY0127": "50.1", "F_USDTRY0227": "50", "TM_F_USDTRY150127": "49"}
    futures = [contract(*pair) for pair in codes.items()] + [contract("F_P_USDTRY1226")]
    spread = spread_of(EDITION, "USDTRY", futures)
    assert (spread.code, spread.legs) == ("F_USDTRYM2-M1", ("F_USDTRY0127", "F_USDTRY0227"))
    assert [str(spread.decimal(limit)) for limit in spread.limits(spread.base_price, None)] == ["-0.500", "0.300"]
    assert spread.ticks.step(units("0.001"), -3) == units("-0.002")
    assert spread_of(EDITION, "USDTRY", [*futures[2:], spread]) is None
    assert spread_of(EDITION, "GARAN", [contract("F_GARAN1226"), contract("F_GARAN0127")]) is None


def test_a_flexible_code_has_the_whole_date_and_never_rounds_a_strike():
    day, call = date(2027, 1, 15), contract("O_GARANE1226C10.00")
    assert flexible_code(contract("F_USDTRY1226"), day) == "TM_F_USDTRY150127"
    assert flexible_code(call, day, "put", Decimal("10.3")) == "TM_O_GARANE150127P10.30"
    assert flexible_code(contract("O_USDTRYKE1226C50000"), day) == "TM_O_USDTRYKE150127C50000"
    with pytest.raises(UnknownCode):
        contract(flexible_code(call, day, strike=Decimal("10.305")))
