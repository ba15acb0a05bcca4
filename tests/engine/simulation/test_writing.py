import datetime as dt
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.simulation import bundled
from engine.simulation import scenario as sc
from engine.simulation import steps as kinds
from engine.simulation.reading import read_scenario
from engine.simulation.writing import write_scenario
from engine.training.practicals import KINDS, generate

CODE = "F_GARAN1226"
CASES = sorted((Path(__file__).parents[1] / "cases").glob("*/*.toml"))

words = st.text(min_size=1, max_size=20)
prices = st.builds(lambda units, places: Decimal(units).scaleb(-places), st.integers(1, 10**9), st.integers(-2, 9))
expectations = st.builds(
    kinds.Expect, open=st.none() | st.dictionaries(words, st.integers(0, 9)), limits=st.none() | st.lists(prices)
)
common = {"at": st.none(), "user": st.sampled_from([None, "a"]), "expect": st.none() | expectations}
steps = st.one_of(
    st.builds(kinds.Step, **common),
    st.builds(kinds.EnterStep, ref=words, quantity=st.integers(-9, 9), price=prices, reference=words, **common),
    st.builds(kinds.AmendStep, ref=words, price=st.none() | prices, reference=st.sampled_from([None, ""]), **common),
    st.builds(kinds.AnnounceStep, text=words, tr=st.builds(kinds.NewsWords, words), **common),
    st.builds(kinds.ShockStep, percent=st.decimals(-90, 100, places=3), contract=st.sampled_from([None, CODE])),
    st.builds(kinds.AssignStep, name=st.just("a"), member=st.just("BBB"), role=st.just("chief_broker")),
)
timed = st.tuples(st.datetimes(dt.datetime(2026, 12, 21), dt.datetime(2026, 12, 24)), steps)
scenarios = st.builds(
    sc.Scenario.with_steps,
    st.builds(
        sc.Scenario,
        title=words,
        description=st.text(),
        tr=st.builds(sc.Translation, st.text(max_size=20)),
        date=st.just(dt.date(2026, 12, 21)),
        start=st.times(),
        seed=st.none() | st.integers(-(2**63), 2**63 - 1),
        contracts=st.just((sc.ContractSetup(CODE, Decimal("8.20")),)),
        users=st.tuples(st.builds(sc.UserSetup, st.just("a"), st.just("AAA"), st.tuples(words, words))),
        bots=st.sampled_from([None, sc.BotSetup(), sc.BotSetup((CODE,), 20, 0)]),
    ),
    st.lists(timed, max_size=6, unique_by=lambda pair: getattr(pair[1], "ref", pair[0])),
)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(scenarios)
def test_any_scenario_reads_back_as_itself(scenario):
    assert read_scenario(write_scenario(scenario)) == scenario


def test_every_case_bundled_scenario_and_kind_of_task_reads_back_as_itself():
    sources = [*(case.read_text("utf-8") for case in CASES), *map(bundled.source, bundled.names())]
    for scenario in map(read_scenario, [*sources, *(generate(kind, 1).source for kind in KINDS)]):
        assert read_scenario(write_scenario(scenario)) == scenario


@pytest.mark.parametrize("price", ["8.20", "13902", "0.000001", "123456789012.123456"])
def test_a_price_keeps_its_digits_and_a_step_has_one_line_without_defaults(price):
    step = f'{{ at = 09:20:01, do = "enter", ref = "B1", side = "buy", quantity = 5, price = {price} }}'
    text = f'format = 1\ndate = 2026-12-21\ncontracts = [\n  {{ code = "{CODE}", base_price = 8.20 }},\n]\n'
    text += f"steps = [\n  {step},\n]\n"
    assert write_scenario(read_scenario(text)) == text
