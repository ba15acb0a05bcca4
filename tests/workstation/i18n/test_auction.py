"""The sentences for the four examples of the opening session's Attachment 18."""

from pathlib import Path

import pytest

from engine.simulation.reading import decode, read_scenario
from engine.simulation.report import Playthrough
from tests.engine.harness import GARAN, Harness, units
from workstation.i18n.auction import share_text, strides, struck_by
from workstation.i18n.language import language

CASES = Path(__file__).parents[2] / "engine" / "cases" / "opening"


def auction(example):
    played = Playthrough(read_scenario(decode((CASES / f"attachment18-{example}.toml").read_bytes())))
    listing = played.simulation.venue.listings[GARAN]
    return listing.contract, listing.today.auction.working


@pytest.mark.parametrize(
    ("example", "sentences"),
    [
        ("1", ["The most that can trade is 60, and only at 8.20."]),
        (
            "2",
            ["The most that can trade is 60, and 2 prices reach it.", "Of those, 8.20 leaves the least unmatched: 5."],
        ),
        (
            "3a",
            [
                "The most that can trade is 80, and 2 prices reach it.",
                "The least left unmatched is 60, and 2 prices still tie.",
                "Buyers want 80 at 8.20 or higher, and sellers offer 140 at 8.30 or lower. "
                "Selling is heavier, so the lowest price wins: 8.20.",
            ],
        ),
        (
            "3b",
            [
                "The most that can trade is 50, and 2 prices reach it.",
                "The least left unmatched is 50, and 2 prices still tie.",
                "Buyers want 100 at 8.20 or higher, and sellers offer 100 at 8.30 or lower. Neither side is heavier.",
                "(8.30 + 8.20) ÷ 2, on the nearest tick, is 8.25.",
            ],
        ),
    ],
)
def test_each_step_that_was_needed_is_told_with_its_figures(example, sentences):
    assert [stride.text for stride in strides(language("en"), *auction(example))] == sentences


@pytest.mark.parametrize(
    ("example", "ending"),
    [
        ("1", "bu miktara yalnızca 8,20 fiyatında ulaşılır."),
        ("2", "eşleşmeyen miktarı en az olan fiyat 8,20: 5 adet kalır."),
        ("3a", "140 adet satış var. Satış ağır bastığı için en düşük fiyat seçilir: 8,20."),
        ("3b", "(8,30 + 8,20) ÷ 2, en yakın fiyat adımına yuvarlanınca 8,25 eder."),
    ],
)
def test_the_deciding_step_is_told_in_turkish(example, ending):
    assert strides(language("tr"), *auction(example))[-1].text.endswith(ending)


def test_a_price_is_struck_out_by_the_first_step_that_it_fails():
    struck = struck_by(auction("3a")[1])
    assert [struck.get(units(price)) for price in ("8.40", "8.30", "8.20")] == ["volume", "pressure", None]


def shares_told(*orders):
    desk = Harness("09:20:00")
    ids = [desk.place(*order) for order in orders]
    desk.go("09:26:00")
    held = desk.listing.today.auction
    told = {share.id: share_text(language("en"), desk.listing.contract, held.working, share) for share in held.shares}
    return [told[id] for id in ids]


def test_each_order_is_told_why_it_got_its_share():
    buys = [("buy", 5, "8.30"), ("buy", 10, "8.20"), ("buy", 10, "8.20"), ("buy", 1, "8.10")]
    assert shares_told(*buys, ("sell", 12, "8.20"), ("sell", 1, "8.40")) == [
        "Filled at 8.20, better than its own limit of 8.30: everyone trades at the one price.",
        "Partly filled: 5 stood ahead of it, which leaves 7 of the 12 that trade.",
        "Not filled: its price is good enough, but 15 stood ahead of it and only 12 trade.",
        "Not filled: it pays at most 8.10, which is below 8.20.",
        "Filled: 0 stood ahead of it, and 12 trade.",
        "Not filled: it asks at least 8.40, which is above 8.20.",
    ]


def test_without_a_price_an_order_is_told_that_nobody_accepts_its_own():
    assert shares_told(("buy", 5, "8.10")) == ["Not filled: no order on the other side accepts its price."]
