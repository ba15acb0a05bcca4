import pytest

from engine.reference.series import Family
from engine.simulation.errors import ScenarioError
from engine.simulation.reading import read_scenario
from engine.simulation.writing import write_scenario
from tests.engine.harness import units

NEAR = '{ code = "F_XU0301226", base_price = 14000 }'


def read(contracts="", products=""):
    return read_scenario(f"format = 1\ndate = 2026-12-21\ncontracts = [{contracts}]\nproducts = [{products}]")


def test_products_add_their_series_after_the_rows_which_keep_their_own_terms():
    scenario = read(
        '{ code = "F_XU0300227", base_price = 15000 }', '{ underlying = "XU030", price = 13902, spread = true }'
    )
    assert [one.code for one in scenario.listed()] == ["F_XU0300227", "F_XU0301226", "F_XU0300427", "F_XU030M2-M1"]
    far, near, _, spread = scenario.listed()
    assert (far.base_price, far.underlying_price) == (units("15000"), units("13902"))
    assert spread.base_price == far.base_price - near.base_price
    assert scenario.families() == (Family("XU030", spread=True),)
    assert read_scenario(write_scenario(scenario)) == scenario


def test_a_product_alone_takes_the_illustrative_price():
    listed = read(products='{ underlying = "USDTRY", options = true }').listed()
    assert {one.series for one in listed} == {"F_USDTRY", "F_P_USDTRY", "O_USDTRYKE", "O_P_USDTRYKE"}
    assert {one.underlying_price for one in listed} == {units("49.903")}


def test_a_row_finds_its_underlyings_price_and_a_spread_its_legs_wherever_they_stand():
    rows = f'{{ code = "F_XU030M2-M1", base_price = -5 }}, {{ code = "O_XU030E1226C15000.00" }}, {NEAR}, '
    spread, call, _, far = read(rows + '{ code = "F_XU0300227" }').listed()
    assert call.underlying_price == far.underlying_price == units("14000") < far.base_price
    assert spread.limits(spread.base_price, None) == (units("-105"), units("95"))


@pytest.mark.parametrize(
    ("contracts", "products", "message"),
    [
        ('{ code = "F_GARAN1226" }', "", 'contract 1: the key "base_price" is missing'),
        (f'{NEAR}, {{ code = "F_XU030M2-M1" }}', "", "contract 2, code: F_XU030M2-M1 needs two standard futures"),
        ('{ code = "F_XU030M2-M1", tick = 1 }', "", "contract 1, tick: a spread takes this from its legs"),
        ('{ code = "F_GARAN1226", base_price = 9, ticks = [[5, 0.1]] }', "", "contract 1, ticks: expected 1 to 20"),
        ('{ code = "F_GARAN1226", base_price = 9, limits = [10, 8] }', "", "contract 1, limits: no price on the tick"),
        ("", '{ underlying = "ABCDE" }', 'product 1: the key "price" is missing'),
        ("", '{ underlying = "xu030" }', 'product 1, underlying: "xu030" is not an underlying'),
        ("", '{ underlying = "EURTRY", options = true }', "product 1, options: there are no options on EURTRY"),
        ("", '{ underlying = "GARAN", spread = true }', "product 1, spread: there is no calendar spread on GARAN"),
        ("", '{ underlying = "USDTRY", price = 9e8, options = true }', "product 1, price: 9E+8 has too many digits"),
        ("", '{ underlying = "GARAN", first_day = false }', "contracts: it cannot be empty"),
    ],
)
def test_a_fault_is_named(contracts, products, message):
    with pytest.raises(ScenarioError) as raised:
        read(contracts, products)
    assert str(raised.value).startswith(message)
